// SPDX-License-Identifier: GPL-2.0-or-later

// The rules of doc/architecture.rst on what may include what. The order of the folders is read from
// its table.

#include <gtest/gtest.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <map>
#include <set>

namespace se1p::testing {
namespace {

struct SourceFile {
  std::string folder, content;
  std::vector<std::string> includes;    ///< those in quotes
};

const std::filesystem::path package = SE1P_SOURCE_DIR "/src/KSPACE-SE1P";

std::string folder_of(const std::string &name) { return name.substr(0, name.rfind('/') + 1); }

/// By the path within the package.
std::map<std::string, SourceFile> source_files()
{
  std::map<std::string, SourceFile> files;
  for (const auto &entry : std::filesystem::recursive_directory_iterator(package)) {
    if (!entry.is_regular_file()) continue;
    const std::string name = entry.path().lexically_relative(package);
    SourceFile &file = files[name];
    file.folder = folder_of(name);
    std::ifstream stream(entry.path());
    for (std::string line; std::getline(stream, line); file.content += line + '\n')
      if (line.rfind("#include \"", 0) == 0)
        file.includes.push_back(line.substr(10, line.find('"', 10) - 10));
  }
  return files;
}

/// The row of each folder in the table, from the top.
std::map<std::string, std::size_t> folder_rows()
{
  std::map<std::string, std::size_t> rows;
  std::ifstream stream(SE1P_SOURCE_DIR "/doc/architecture.rst");
  for (std::string line; std::getline(stream, line);) {
    if (line.rfind("``", 0) != 0) continue;
    const std::string name = line.substr(2, line.find('`', 2) - 2);
    if (name.back() == '/') rows.emplace(name == "./" ? "" : name, rows.size());
  }
  return rows;
}

bool is_installed_header(const std::string &name) { return folder_of(name) == "core/"; }

}    // namespace

TEST(Layers, EachFolderIncludesOnlyThoseBelowIt)
{
  const auto files = source_files();
  const auto rows = folder_rows();
  std::set<std::string> folders;
  for (const auto &[name, file] : files) folders.insert(file.folder);
  for (const std::string &folder : folders) ASSERT_EQ(rows.count(folder), 1U) << folder;
  ASSERT_EQ(rows.size(), folders.size());

  for (const auto &[name, file] : files)
    for (const std::string &included : file.includes) {
      SCOPED_TRACE(::testing::Message() << name << " includes " << included);
      if (is_installed_header(name) && name.back() == 'h') {
        EXPECT_EQ(files.count("core/" + included), 1U);
        EXPECT_EQ(folder_of(included), "");
      } else if (files.count(included) == 0) {
        EXPECT_NE(name.rfind("core/", 0), 0U) << "the core knows nothing of LAMMPS";
      } else if (!is_installed_header(included)) {
        EXPECT_GE(rows.at(folder_of(included)), rows.at(file.folder));
      }
    }
}

TEST(Layers, NoFeatureKnowsAnother)
{
  const auto rows = folder_rows();
  const auto is_feature = [&](const std::string &folder) {
    return rows.at(folder) > rows.at("") && rows.at(folder) < rows.at("plan/");
  };
  const auto files = source_files();
  int checked = 0;
  for (const auto &[name, file] : files)
    for (const std::string &included : file.includes)
      if (is_feature(file.folder) && files.count(included) && is_feature(folder_of(included))) {
        EXPECT_EQ(folder_of(included), file.folder) << name << " includes " << included;
        ++checked;
      }
  EXPECT_GT(checked, 0);
}

// A header and its source count as one.
TEST(Layers, NoFilesAboveTheCoreIncludeEachOtherInACircle)
{
  const auto stem = [](const std::string &name) { return name.substr(0, name.rfind('.')); };
  const auto files = source_files();
  std::map<std::string, std::set<std::string>> left;
  for (const auto &[name, file] : files)
    for (const std::string &included : file.includes)
      if (name.rfind("core/", 0) != 0 && files.count(included) && stem(included) != stem(name))
        left[stem(name)].insert(stem(included));
  // Those that include none of the rest are taken away, until only circles and their users remain.
  const auto is_left = [&](const std::string &name) { return left.count(name) > 0; };
  for (auto one = left.begin(); one != left.end();)
    if (std::any_of(one->second.begin(), one->second.end(), is_left)) {
      ++one;
    } else {
      left.erase(one);
      one = left.begin();
    }
  for (const auto &entry : left) ADD_FAILURE() << entry.first;
}

TEST(Layers, TheTopFolderHoldsOnlyStyles)
{
  const auto files = source_files();
  const std::vector<std::string> &in_plugin = files.at("plugin/styles.h").includes;
  for (const auto &[name, file] : files) {
    if (!file.folder.empty()) continue;
    const std::string header = std::filesystem::path(name).replace_extension(".h");
    EXPECT_NE(files.at(header).content.find("Style("), std::string::npos) << name;
    EXPECT_EQ(std::count(in_plugin.begin(), in_plugin.end(), header), 1) << name;
  }
}

// The build against an installed LAMMPS finds any other use of a header that it lacks.
TEST(Layers, OnlyHostLooksForMoreHeaders)
{
  for (const auto &[name, file] : source_files())
    EXPECT_TRUE(file.folder == "host/" || file.content.find("__has_include") == std::string::npos)
        << name;
}

TEST(Layers, OnlyGreenHasTheFunctionsOfTheGaussianSplit)
{
  for (const auto &[name, file] : source_files()) {
    if (file.folder == "core/green/" || file.folder == "core/math/") continue;
    for (const char *word : {"std::erf", "root_pi", "euler_gamma", "expint", "IncompleteBessel"})
      EXPECT_EQ(file.content.find(word), std::string::npos) << name << " has " << word;
  }
}

}    // namespace se1p::testing
