// SPDX-License-Identifier: GPL-2.0-or-later

#include "host/loaded_objects.h"

#include <dlfcn.h>
#include <link.h>

#include <cctype>
#include <cstring>
#include <string_view>
#include <vector>

#include "library.h"

namespace se1p {
namespace {

const char *text_at(ElfW(Addr) address)
{
  return reinterpret_cast<const char *>(address);    // NOLINT(performance-no-int-to-ptr)
}

/// The segments that cannot be written, of the object that holds `address`. Those without code come
/// first, since they are short and usually hold the constants.
std::vector<std::string_view> constant_segments(const void *address)
{
  struct Query {
    ElfW(Addr) address;
    std::vector<std::string_view> segments;
  } query{reinterpret_cast<ElfW(Addr)>(address), {}};
  dl_iterate_phdr(
      [](dl_phdr_info *object, std::size_t /*size*/, void *data) {
        auto &[wanted, segments] = *static_cast<Query *>(data);
        bool holds = false;
        for (int n = 0; n < object->dlpi_phnum; ++n) {
          const ElfW(Phdr) &header = object->dlpi_phdr[n];
          if (header.p_type != PT_LOAD || (header.p_flags & (PF_R | PF_W)) != PF_R) continue;
          const ElfW(Addr) start = object->dlpi_addr + header.p_vaddr;
          holds = holds || (wanted >= start && wanted < start + header.p_filesz);
          segments.emplace(header.p_flags & PF_X ? segments.end() : segments.begin(),
                           text_at(start), header.p_filesz);
        }
        if (!holds) segments.clear();
        return holds ? 1 : 0;
      },
      &query);
  return query.segments;
}

}    // namespace

std::string running_release()
{
  const std::string_view start = "Massively Parallel Simulator - ";
  for (std::string_view rest : constant_segments(reinterpret_cast<const void *>(&lammps_version)))
    while (const void *found = memmem(rest.data(), rest.size(), start.data(), start.size())) {
      rest.remove_prefix(static_cast<const char *>(found) - rest.data() + start.size());
      if (!rest.empty() && std::isdigit(static_cast<unsigned char>(rest[0])))
        return std::string(rest.substr(0, rest.find_first_of(std::string_view("\n\0", 2))));
    }
  return "";
}

std::string missing_symbol(void *library)
{
  const link_map *map = nullptr;
  if (dlinfo(library, RTLD_DI_LINKMAP, &map) != 0) return "";
  ElfW(Addr) table = 0, size = 0;
  for (const ElfW(Dyn) *entry = map->l_ld; entry->d_tag != DT_NULL; ++entry) {
    if (entry->d_tag == DT_STRTAB) table = entry->d_un.d_ptr;
    if (entry->d_tag == DT_STRSZ) size = entry->d_un.d_val;
  }
  if (table < map->l_addr) table += map->l_addr;    // not every loader relocates it
  const char *name = text_at(table);
  for (const char *end = name + size; name < end; name += std::strlen(name) + 1) {
    const bool of_host = std::strstr(name, "9LAMMPS_NS") || std::strcmp(name, "GOMP_parallel") == 0;
    if (of_host && !dlsym(RTLD_DEFAULT, name) && !dlsym(library, name)) return name;
  }
  return "";
}

}    // namespace se1p
