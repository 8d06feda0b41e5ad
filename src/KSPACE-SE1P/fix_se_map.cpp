// SPDX-License-Identifier: GPL-2.0-or-later

#include "fix_se_map.h"

#include "analysis/map_layout.h"
#include "compute_se1p_table.h"
#include "core/math/text.h"

#include "atom.h"
#include "comm.h"
#include "domain.h"
#include "error.h"
#include "force.h"
#include "group.h"
#include "modify.h"
#include "update.h"

#include <cmath>
#include <cstring>

using namespace LAMMPS_NS;
using se1p::text;

// In Angstrom. The width is that of an Ewald factor of 0.25 in VMD's PMEpot, rounded.
static constexpr double default_spacing = 1.0, default_sigma = 2.8;

FixSEMap::FixSEMap(LAMMPS *lmp, int narg, char **arg) :
    Fix(lmp, narg, arg), context(lmp, std::string("Fix ") + style), files(lmp, context.subject)
{
  if (narg < 7)
    error->all(FLERR, context.subject + " needs Nevery, Nrepeat, Nfreq and a file name or NULL");
  read_intervals(arg + 3);
  if (strcmp(arg[6], "NULL") != 0) file_names["map"] = arg[6];
  context.guard.refuse(complaint_about_box(*domain, false));
  context.axes = first_axes = SolverAxes(*domain);
  const Keywords keywords = read_keywords(narg - 7, arg + 7);
  map_axes = map_axes_along(keywords.axis);
  context.guard.run([&] {
    map = std::make_unique<se1p::PotentialMap>(
        world, lay_out_map(*domain, context.axes, map_axes, keywords.region, keywords.spacing),
        keywords.sigma, context.cell());
  });
  tables = std::make_unique<MapTables>(map->points());
  tables->fill(map->points(), map->mean(), box_frame());

  std::vector<std::string> names;
  for (const auto &entry : file_names) names.push_back(entry.second);
  files.check(names);

  array_flag = 1;
  extarray = 0;
  size_array_rows = static_cast<int>(tables->radial.rows.size());
  size_array_cols = tables->radial.columns;
  dynamic_group_allow = 1;
  for (const MapTable *table : {&tables->axial, &tables->section})
    if (modify->get_compute_by_id(compute_id(*table)))
      error->all(FLERR,
                 text(context.subject, " makes a compute with the ID ", compute_id(*table),
                      ", which is in use: rename either"));
  for (MapTable *table : {&tables->axial, &tables->section})
    static_cast<ComputeSE1PTable *>(modify->add_compute(compute_id(*table) + " all SE1P/TABLE", 0))
        ->show(*table);
}

FixSEMap::~FixSEMap()
{
  for (const MapTable *table : tables->all())
    if (dynamic_cast<ComputeSE1PTable *>(modify->get_compute_by_id(compute_id(*table))))
      modify->delete_compute(compute_id(*table));
}

void FixSEMap::read_intervals(char **arg)
{
  nevery = utils::inumeric(FLERR, arg[0], false, lmp);
  nrepeat = utils::inumeric(FLERR, arg[1], false, lmp);
  global_freq = utils::inumeric(FLERR, arg[2], false, lmp);
  if (nevery <= 0 || nrepeat <= 0 || global_freq <= 0 || global_freq % nevery != 0 ||
      nrepeat > global_freq / nevery)
    error->all(FLERR,
               context.subject +
                   " needs positive Nevery, Nrepeat and Nfreq, where Nfreq is a multiple of Nevery "
                   "and at least Nevery times Nrepeat");
}

double FixSEMap::positive_value(char **arg) const
{
  const double value = utils::numeric(FLERR, arg[1], false, lmp);
  if (!(value > 0.0))
    error->all(FLERR, text(context.subject, ' ', arg[0], " must be positive, not ", arg[1]));
  return value;
}

FixSEMap::Keywords FixSEMap::read_keywords(int narg, char **arg)
{
  Keywords keywords{default_spacing * force->angstrom, default_sigma * force->angstrom, nullptr,
                    usual_map_axis(context.axes)};
  for (; narg > 0; narg -= 2, arg += 2) {
    const std::string keyword = arg[0], value = narg > 1 ? arg[1] : "";
    if (value.empty()) {
      error->all(FLERR, text(context.subject, " needs a value after ", keyword));
    } else if (keyword == "spacing") {
      keywords.spacing = positive_value(arg);
    } else if (keyword == "smooth") {
      keywords.sigma = positive_value(arg);
    } else if (keyword == "region") {
      keywords.region = domain->get_region_by_id(value);
      if (!keywords.region) error->all(FLERR, context.subject + " cannot find the region " + value);
    } else if (keyword == "axis") {
      if (value != "x" && value != "y" && value != "z")
        error->all(FLERR, context.subject + " axis must be followed by x, y or z");
      keywords.axis = value[0] - 'x';
    } else if (keyword == "ave") {
      running = value == "running";
      if (!running && value != "one")
        error->all(FLERR, context.subject + " ave must be followed by one or running");
    } else if (keyword == "radial" || keyword == "axial" || keyword == "section") {
      file_names.erase(keyword);
      if (value != "NULL") file_names[keyword] = value;
    } else {
      error->all(FLERR,
                 text(context.subject, " has no keyword ", keyword,
                      ": it has spacing, smooth, region, axis, ave, radial, axial and section"));
    }
  }
  return keywords;
}

void FixSEMap::init()
{
  context.init(0);
  if (context.axes != first_axes)
    error->all(FLERR, context.subject + " was made for another periodic axis: define it again");
  context.guard.run([this] { map->ask(context.request); });
  // Potentials reach some hundred times that of a charge at 1 Angstrom.
  const double relative = context.request.potential_error * force->angstrom / force->qelectron;
  files.digits = static_cast<int>(std::clamp(4.5 - std::log10(relative), 7.0, 17.0));
}

void FixSEMap::setup(int /*vflag*/)
{
  // The atoms may have been changed since, and a lone sample can be taken again.
  if (nrepeat == 1 && !running) last_step = -1;
  end_of_step();
}

/// As in fix ave/time, the samples of an output are the Nrepeat last before it. If the first of
/// them has been missed, there is no output.
void FixSEMap::end_of_step()
{
  const bigint step = update->ntimestep;
  const bigint steps_left = (global_freq - step % global_freq) % global_freq;
  const bigint place = nrepeat - 1 - steps_left / nevery;
  if (step % nevery != 0 || step == last_step || place < 0) return;
  if (place > 0 && (last_step < 0 || step != last_step + nevery)) return;

  if (place == 0 && !running) map->clear();
  take_sample();
  last_step = step;
  if (steps_left == 0) write_output();
}

MapFrame FixSEMap::box_frame() const { return frame_of(*domain, map_axes, context.unit); }

void FixSEMap::take_sample()
{
  const ChargeSites &sites = context.collect();
  se1p::Charges charges;
  for (std::size_t site = 0; site < sites.charges().size(); ++site)
    if (atom->mask[sites.owner(site)] & groupbit) {
      charges.position.push_back(sites.charges().position[site]);
      charges.charge.push_back(sites.charges().charge[site]);
    }
  context.guard.run([&] { map->add(charges, context.cell()); });
  context.review_error(map->excess());

  const MapFrame now = box_frame();
  if (map->samples() == 1) frame = now;
  frame.move_toward(now, 1.0 / static_cast<double>(map->samples()));
}

void FixSEMap::write_output()
{
  const se1p::MapValues &values = *context.guard.run([this] { return &map->mean(); });
  tables->fill(map->points(), values, frame);

  files.comment = text("Potential of group ", group->names[igroup], ", mean of ", map->samples(),
                       " samples up to step ", update->ntimestep);
  if (file_names.count("map")) files.write_dx(file_names["map"], map->points(), values, frame);
  for (const MapTable *table : tables->all())
    if (file_names.count(table->name)) files.write_table(file_names[table->name], *table);
}

double FixSEMap::compute_array(int row, int column) { return tables->radial.rows[row][column]; }

double FixSEMap::memory_usage()
{
  return static_cast<double>(map->memory_bytes() + tables->memory_bytes()) + context.memory_usage();
}
