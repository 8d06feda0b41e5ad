// SPDX-License-Identifier: GPL-2.0-or-later

#include "analysis/whole_file.h"

#include "platform.h"

#include <cerrno>
#include <csignal>
#include <cstring>
#include <fstream>

using namespace LAMMPS_NS;
namespace fs = std::filesystem;

WholeFile::WholeFile(const std::string &name) : compressed(platform::has_compress_extension(name))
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
  if (compressed) draft += fs::path(name).extension();
  stream = std::fopen(draft.c_str(), "wb");
  check(stream != nullptr);
  if (!stream || !compressed) return;

  std::fclose(stream);
  stream = platform::compressed_write(draft);
  // If the program fails, as on a full disk, that must be an error and not a signal.
  if (stream)
    pipe_handler = std::signal(SIGPIPE, SIG_IGN);
  else
    reason = "This LAMMPS cannot compress, or the program for that extension is not installed";
}

WholeFile::~WholeFile()
{
  close();
  std::error_code ignored;
  if (!draft.empty()) fs::remove(draft, ignored);
}

void WholeFile::check(bool success)
{
  if (!success && reason.empty())
    reason =
        compressed && stream ? "The program that compresses it has failed" : std::strerror(errno);
}

void WholeFile::close()
{
  if (!stream) return;
  check((compressed ? platform::pclose(stream) : std::fclose(stream)) == 0);
  if (compressed) std::signal(SIGPIPE, pipe_handler);
  stream = nullptr;
}

void WholeFile::write(const std::string &content)
{
  if (stream) check(std::fwrite(content.data(), 1, content.size(), stream) == content.size());
}

void WholeFile::finish()
{
  close();
  if (!reason.empty()) return;
  std::error_code problem;
  fs::rename(draft, target, problem);
  if (problem) reason = problem.message();
}
