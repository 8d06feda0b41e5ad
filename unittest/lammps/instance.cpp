// SPDX-License-Identifier: GPL-2.0-or-later

#include "instance.h"

#include "support/back_end.h"

#include "library.h"

#include <array>
#include <cstdlib>
#include <fstream>
#include <sstream>

namespace se1p::testing {

Instance::Instance(MPI_Comm comm, std::vector<std::string> options) : comm_(comm)
{
  std::string folder = std::filesystem::temp_directory_path() / "se1p-XXXXXX";
  if (comm_.rank() == 0 && !mkdtemp(folder.data()))
    throw std::runtime_error("Cannot make " + folder);
  folder_ = from_first_rank(folder);

  setenv("LAMMPS_PLUGIN_PATH", plugin_folder, 1);
  options.insert(options.begin(),
                 {"lmp", "-screen", "none", "-echo", "none", "-log", scratch("log")});
  std::vector<char *> arguments(options.size() + 1);
  for (std::size_t i = 0; i < options.size(); ++i) arguments[i] = options[i].data();
  handle_ = lammps_open(static_cast<int>(options.size()), arguments.data(), comm, nullptr);
  if (!handle_) throw std::runtime_error("LAMMPS did not start");
}

Instance::~Instance()
{
  lammps_close(handle_);
  MPI_Barrier(comm_.handle());
  std::error_code ignored;
  if (comm_.rank() == 0) std::filesystem::remove_all(folder_, ignored);
}

std::string Instance::from_first_rank(const std::string &content) const
{
  const auto all = comm_.gather_all(
      comm_.rank() == 0 ? std::vector<char>(content.begin(), content.end()) : std::vector<char>{});
  return {all.begin(), all.end()};
}

void Instance::run(const std::string &commands)
{
  lammps_commands_string(handle_, commands.c_str());
  if (!lammps_has_error(handle_)) return;
  std::array<char, 2048> message{};
  lammps_get_last_error_message(handle_, message.data(), message.size());
  throw std::runtime_error(message.data());
}

double Instance::value(const std::string &formula)
{
  run("variable test_value string $(" + formula + ":%.17g)");
  return std::stod(
      static_cast<const char *>(lammps_extract_variable(handle_, "test_value", nullptr)));
}

std::string Instance::log()
{
  run("log none");
  std::string content = from_first_rank(read_file(scratch("log")));
  run("log " + scratch("log"));
  return content;
}

void Instance::write(const std::string &name, const std::string &content) const
{
  if (comm_.rank() == 0) std::ofstream(scratch(name)) << content;
  MPI_Barrier(comm_.handle());
}

std::string read_file(const std::filesystem::path &path)
{
  std::ostringstream content;
  content << std::ifstream(path).rdbuf();
  return content.str();
}

double number_after(const std::string &log, const std::string &label)
{
  const std::size_t at = log.rfind(label);
  if (at == std::string::npos) throw std::runtime_error("No '" + label + "' in:\n" + log);
  return std::stod(log.substr(at + label.size()));
}

int count_of(const std::string &log, const std::string &part)
{
  int count = 0;
  for (std::size_t at = log.find(part); at != std::string::npos; at = log.find(part, at + 1))
    ++count;
  return count;
}

std::string replaced(std::string content, const std::string &from, const std::string &to)
{
  std::size_t at = content.find(from);
  if (at == std::string::npos) throw std::runtime_error("No '" + from + "' to replace");
  for (; at != std::string::npos; at = content.find(from, at + to.size()))
    content.replace(at, from.size(), to);
  return content;
}

}    // namespace se1p::testing
