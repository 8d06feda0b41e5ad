// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_RESTART_BYTES_H
#define SE1P_RESTART_BYTES_H

// A style's restart data, in memory.

#include <cstdio>
#include <cstdlib>
#include <memory>
#include <new>
#include <string>

namespace LAMMPS_NS {

template <class Style> std::string bytes_from(Style &style, void (Style::*write)(FILE *))
{
  char *bytes = nullptr;
  std::size_t size = 0;
  FILE *stream = open_memstream(&bytes, &size);
  if (!stream) throw std::bad_alloc();
  (style.*write)(stream);
  fclose(stream);
  const std::unique_ptr<char, void (*)(void *)> owner(bytes, std::free);
  return {bytes, size};
}

/// Collective.
template <class Style> void read_restart_bytes(Style &style, std::string bytes)
{
  const auto close = [](FILE *open) { fclose(open); };
  const std::unique_ptr<FILE, decltype(close)> stream(fmemopen(bytes.data(), bytes.size(), "r"),
                                                      close);
  if (!stream) throw std::bad_alloc();
  style.read_restart(stream.get());
}

}    // namespace LAMMPS_NS

#endif
