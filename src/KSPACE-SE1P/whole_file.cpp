// SPDX-License-Identifier: GPL-2.0-or-later

#include "whole_file.h"

#include <cerrno>
#include <cstring>

using namespace LAMMPS_NS;
namespace fs = std::filesystem;

WholeFile::WholeFile(const std::string &name)
{
  // Renaming would replace a link, a device or a protected file, where writing would not.
  std::error_code problem;
  target = fs::weakly_canonical(name, problem);
  if (problem)
    reason = problem.message();
  else if (fs::exists(target, problem) && !fs::is_regular_file(target, problem))
    reason = "It is not a regular file";
  else if (fs::exists(target, problem) && !std::ofstream(target, std::ios::app))
    reason = std::strerror(errno);
  if (!reason.empty()) return;

  draft = target.parent_path() / ("." + target.filename().string() + ".part");
  stream.open(draft, std::ios::binary);
  check();
}

WholeFile::~WholeFile()
{
  std::error_code ignored;
  if (!draft.empty()) fs::remove(draft, ignored);
}

void WholeFile::check()
{
  if (!stream && reason.empty()) reason = std::strerror(errno);
}

void WholeFile::write(const std::string &content)
{
  stream << content;
  check();
}

void WholeFile::finish()
{
  stream.close();
  check();
  if (!reason.empty()) return;
  std::error_code problem;
  fs::rename(draft, target, problem);
  if (problem) reason = problem.message();
}
