// SPDX-License-Identifier: GPL-2.0-or-later

// Every input snippet of the README and the manual, in a simulation of water.

#include "simulation.h"
#include "support/back_end.h"

#include <regex>

namespace se1p::testing {
namespace {

std::vector<std::string> snippets_of(const std::filesystem::path &path)
{
  std::vector<std::string> snippets;
  std::istringstream content(read_file(path));
  bool inside = false;
  for (std::string line; std::getline(content, line);) {
    const bool starts = line == "```lammps" || line == ".. code-block:: LAMMPS";
    const bool ends = path.extension() == ".md" ? line == "```" : !line.empty() && line[0] != ' ';
    if (starts)
      snippets.emplace_back();
    else if (inside && !ends)
      snippets.back() += line + '\n';
    inside = starts || (inside && !ends);
  }
  return snippets;
}

/// Supplies the box, the atoms, and whichever styles and coefficients the snippet leaves out.
void run_snippet(const std::string &snippet)
{
  const std::regex boundary(R"( *boundary +\S \S \S.*\n)"),
      pair_style(R"( *pair_style +lj/cut.*\n)");
  std::smatch found;
  Script script;
  script.molecules = true;
  script.accuracy = 1e-5;
  if (std::regex_search(snippet, found, boundary)) script.before = found.str();
  std::string commands = std::regex_replace(snippet, boundary, "");
  if (snippet.find("pair_coeff") == std::string::npos)
    commands = std::regex_replace(commands, pair_style, "$&pair_coeff * * 0.0 1.0\n");
  commands = std::regex_replace(commands, std::regex("/kk"), tested_suffix);

  Simulation simulation(water_cylinder(5.0, 25.0, 1), script);
  const InFolder folder(simulation.scratch(""));
  // The molecules serve as electrode atoms too.
  simulation.run("group inner id 1:30\ngroup outer id 31:60");
  simulation.run(commands + "run 0 post no");
  EXPECT_LT(simulation.value("elong"), 0.0);
  EXPECT_THAT(simulation.log(), Not(HasSubstr("cannot meet")));
}

}    // namespace

TEST(Manual, EverySnippetRuns)
{
  std::vector<std::filesystem::path> pages{SE1P_SOURCE_DIR "/README.md"};
  for (const auto &entry : std::filesystem::directory_iterator(SE1P_SOURCE_DIR "/doc"))
    if (entry.path().extension() == ".rst") pages.push_back(entry.path());
  int count = 0;
  for (const auto &page : pages)
    for (const std::string &snippet : snippets_of(page)) {
      SCOPED_TRACE(page.filename().string() + ":\n" + snippet);
      run_snippet(snippet);
      ++count;
    }
  EXPECT_GE(count, 10);
}

}    // namespace se1p::testing
