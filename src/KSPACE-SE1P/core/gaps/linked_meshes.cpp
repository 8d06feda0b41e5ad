// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/gaps/linked_meshes.h"

#include "core/green/virial.h"
#include "core/math/text.h"
#include "core/parallel/memory.h"
#include "core/parallel/threads.h"

#include <iomanip>
#include <numeric>

namespace se1p {
namespace {

/// Linux grants memory that it does not have, and ends the process once that is used.
void check_memory(const Communicator &comm, const Parameters &parameters,
                  const std::vector<Grid> &grids, const UnitCell &cell)
{
  // These are a little below what was measured, so that no grid that fits is refused.
  constexpr double bytes_a_point = 18.0, bytes_a_plane_point = 40.0, small = 2.0e8;
  double bytes = 0.0;
  for (const Grid &grid : grids) {
    const auto [rows, columns] = plane_of_mode(0, parameters, grid, cell).sides;
    bytes += bytes_a_point * grid.size() + bytes_a_plane_point * rows * columns;
  }
  if (parameters.single_precision) bytes *= 0.5;
  if (comm.size() > 1) bytes *= 1.3;    // for the buffers of the exchanges
  if (bytes < small) return;
  if (const double limit = memory_limit(comm); bytes > limit)
    throw Error(text(std::setprecision(3), "The grid of ", grids[0].points[0], " x ",
                     grids[0].points[1], " x ", grids[0].points[2], " points would need at least ",
                     1.0e-9 * bytes, " GB of memory, and there are ", 1.0e-9 * limit,
                     " GB: use a coarser mesh, a longer cutoff, a lower accuracy or more nodes"));
}

}    // namespace

LinkedMeshes::LinkedMeshes(const Communicator &comm, const Parameters &parameters,
                           std::vector<Grid> grids, const UnitCell &cell, int threads,
                           GridderFactory make_gridder, bool is_lasting) :
    comm_(comm),
    parameters_(parameters), grids_(std::move(grids)), planned_period_(cell.period()),
    threads_(threads), bodies_(grids_.size()), members_(grids_.size())
{
  check_memory(comm, parameters, grids_, cell);
  for (std::size_t body = 0; body < grids_.size(); ++body) {
    std::optional<ProcessGrid> process_grid;
    if (is_lasting && body == 0)
      process_grid = process_grid_on_node(comm, parameters, grids_[0], cell);
    bodies_[body].plan =
        make_mesh_plan(comm, parameters, grids_[body], cell, threads, make_gridder, process_grid);
    held_.push_back({held_bounds(grids_[body], parameters), 0.0});
  }
}

void LinkedMeshes::sort(const Charges &charges, const GlobalTotals &totals)
{
  cell_ = totals.cell;
  own_strays_.clear();
  strays_.clear();
  stray_boxes_.clear();
  linked_ = grids_.size() > 1 || !grid_holds(grids_[0], parameters_, totals.bounds);
  if (!linked_) {
    members_[0] = {totals.bounds, totals.count};
    bodies_[0].local_bounds = totals.local_bounds;
    bodies_[0].settled = totals.settled;
    return;
  }

  // Each grid takes its members from the list of those that are left.
  const Shear shear(cell_);
  own_strays_.resize(charges.size());
  std::iota(own_strays_.begin(), own_strays_.end(), 0U);
  for (std::size_t b = 0; b < bodies_.size(); ++b) {
    Body &body = bodies_[b];
    const Bounds held = held_[b].bounds;
    Bounds bounds;
    body.index.clear();
    if (b == 0) body.index.reserve(charges.size());
    std::size_t left = 0;
    for (const std::uint32_t i : own_strays_) {
      const Vec3 x = shear.upright(charges.position[i]);
      if (held.holds({x, x}) &&
          (cell_.periods() > 0 || (held.low[2] <= x[2] && x[2] <= held.high[2]))) {
        body.index.push_back(i);
        bounds.add({x, x});
      } else {
        own_strays_[left++] = i;
      }
    }
    own_strays_.resize(left);
    body.local_bounds = bounds;
  }
  share(charges);
}

/// This takes one reduction, unless the number of strays has changed on some rank.
void LinkedMeshes::share(const Charges &charges)
{
  constexpr std::size_t values = 4;    // the position and the charge
  const auto add_own_strays = [&](double *all) {
    for (std::size_t n = 0; n < own_strays_.size(); ++n) {
      double *slot = all + values * (slots_.begin + n);
      *std::copy_n(charges.position[own_strays_[n]].data(), 3, slot) =
          charges.charge[own_strays_[n]];
    }
  };
  const bool same_slots = own_strays_.size() == slots_.size();
  maxima_.assign(1, same_slots ? 0.0 : 1.0);
  sums_.assign(values * slot_count_, 0.0);
  if (same_slots) add_own_strays(sums_.data());
  for (const Body &body : bodies_) {
    sums_.push_back(static_cast<double>(body.index.size()));
    maxima_.push_back(body.plan->brick_suits(body.local_bounds, cell_) ? 0.0 : 1.0);
    for (int axis = 0; axis < 3; ++axis)
      maxima_.insert(maxima_.end(), {-body.local_bounds.low[axis], body.local_bounds.high[axis]});
  }
  sums_.push_back(static_cast<double>(own_strays_.size()));
  comm_.sum_and_max(sums_.data(), sums_.size(), maxima_.data(), maxima_.size());

  const double *next = &maxima_[1];
  for (std::size_t b = 0; b < bodies_.size(); ++b) {
    members_[b].count = held_[b].count = sums_[values * slot_count_ + b];
    bodies_[b].settled = *next++ == 0.0;
    for (int axis = 0; axis < 3; ++axis) {
      members_[b].bounds.low[axis] = -*next++;
      members_[b].bounds.high[axis] = *next++;
    }
  }

  if (maxima_[0] > 0.0) {
    slot_count_ = static_cast<std::size_t>(sums_.back());
    slots_.begin =
        static_cast<std::size_t>(comm_.sum_before(static_cast<double>(own_strays_.size())));
    slots_.end = slots_.begin + own_strays_.size();
    // As long as the next step's reduction, which then finds its buffers ready.
    sums_.assign(values * slot_count_ + bodies_.size() + 1, 0.0);
    add_own_strays(sums_.data());
    comm_.sum_and_max(sums_.data(), sums_.size(), nullptr, 0);
  }
  for (std::size_t n = 0; n < slot_count_; ++n) {
    const double *slot = &sums_[values * n];
    const Vec3 &x = strays_.emplace_back(Vec3{slot[0], slot[1], slot[2]});
    stray_boxes_.push_back({{x, x}, 1.0, slot[3] == 0.0 ? 1.0 : 0.0});
  }
}

void LinkedMeshes::place(const Charges &charges)
{
  if (!linked_) {
    bodies_[0].plan->place(charges.position, bodies_[0].local_bounds, cell_, bodies_[0].settled);
    return;
  }
  for (Body &body : bodies_) {
    body.positions.resize(body.index.size());
    parallel_for(threads_, body.index.size(),
                 [&](std::size_t n) { body.positions[n] = charges.position[body.index[n]]; });
    body.plan->place(body.positions, body.local_bounds, cell_, body.settled);
  }
  if (cell_.periods() != 1) return;
  if (!links_) links_.emplace(comm_, parameters_, grids_, planned_period_, threads_);
  links_->place(strays_, cell_.period());
}

void LinkedMeshes::transform(const double *strength, bool keep)
{
  if (!linked_) {
    plan(0).spread(strength, keep);
    plan(0).transform();
    return;
  }
  const auto pick = [&](const std::vector<std::uint32_t> &index) {
    strengths_.resize(index.size());
    parallel_for(threads_, index.size(),
                 [&](std::size_t n) { strengths_[n] = strength[index[n]]; });
  };
  pick(own_strays_);
  if (links_) links_->start(slots_.begin, strengths_);
  for (std::size_t b = 0; b < bodies_.size(); ++b) {
    pick(bodies_[b].index);
    plan(b).spread(strengths_.data(), keep);
    plan(b).transform();
    if (links_) links_->take(b, plan(b).spectrum());
  }
}

void LinkedMeshes::give_first_grid()
{
  links_->sum(Quantity::potential, false);
  links_->give(0, plan(0).spectrum());
}

void LinkedMeshes::solve(const double *strength, Quantity kernel, Field *fields,
                         Tensor *periodic_virial, const char *chosen)
{
  if (!linked_) {
    bodies_[0].plan->solve(strength, kernel, fields, periodic_virial, chosen);
    return;
  }
  const auto chosen_of = [&](const std::vector<std::uint32_t> &index) -> const char * {
    if (!chosen) return nullptr;
    chosen_.resize(index.size());
    for (std::size_t n = 0; n < index.size(); ++n) chosen_[n] = chosen[index[n]];
    return chosen_.data();
  };

  transform(strength, chosen != nullptr);
  if (periodic_virial) *periodic_virial = {};
  for (Body &body : bodies_) body.plan->convolve_modes(kernel, periodic_virial);
  const double of_links = links_ ? links_->sum(kernel, periodic_virial != nullptr) : 0.0;
  if (periodic_virial) (*periodic_virial)[2] += of_links;

  for (std::size_t b = 0; b < bodies_.size(); ++b) {
    MeshPlan &plan = *bodies_[b].plan;
    const std::vector<std::uint32_t> &index = bodies_[b].index;
    if (links_) links_->give(b, plan.spectrum());
    plan.transform_back();
    if (b == 0) {    // the largest body's fields are put in order where they are
      plan.gather(fields, chosen_of(index));
      for (std::size_t n = index.size(); n-- > 0;) fields[index[n]] = fields[n];
      continue;
    }
    fields_.resize(index.size());
    plan.gather(fields_.data(), chosen_of(index));
    parallel_for(threads_, index.size(), [&](std::size_t n) { fields[index[n]] = fields_[n]; });
  }
  link_forces_.assign(bodies_.size(), {});
  if (!links_) return add_direct_links(strength, kernel, fields, periodic_virial);
  for (std::size_t n = 0; n < own_strays_.size(); ++n)
    fields[own_strays_[n]] = links_->stray_field(slots_.begin + n);
  for (std::size_t b = 0; comm_.rank() == 0 && b < bodies_.size(); ++b)
    link_forces_[b] = links_->body_force(b);
}

void LinkedMeshes::add_direct_links(const double *strength, Quantity kernel, Field *fields,
                                    Tensor *periodic_virial)
{
  layers_.clear();
  for (std::size_t b = 0; b < bodies_.size(); ++b)
    layers_.push_back({bodies_[b].index, bodies_[b].positions, members_[b].bounds});
  if (cell_.periods() == 0) {
    if (!droplet_links_) droplet_links_.emplace(comm_, parameters_, threads_);
    link_forces_[0] =
        droplet_links_->add(layers_[0], strays_, own_strays_, slots_.begin, strength, fields);
  } else {
    if (!slab_links_) slab_links_.emplace(comm_, parameters_);
    link_forces_ = slab_links_->add(layers_, cell_, strength, kernel, fields, periodic_virial);
  }
}

// The forces of a mesh do not quite sum to zero, so each body's arms start at its own middle. The
// long arm to that middle gets the force of the links, which obey Newton's third law exactly.
Tensor LinkedMeshes::open_virial(const Charges &charges, const std::vector<Field> &fields) const
{
  const Vec3 origin = members_[0].bounds.centre();
  if (!linked_) return virial_about(origin, charges, fields);

  Tensor virial{};
  const auto add = [&](const std::vector<std::uint32_t> &index, const Vec3 &centre) {
    for (const std::uint32_t i : index)
      add_moment(virial, charges.position[i], centre, charges.charge[i], fields[i].electric);
  };
  add(own_strays_, origin);
  for (std::size_t b = 0; b < bodies_.size(); ++b) {
    const Vec3 centre = members_[b].bounds.centre();
    add(bodies_[b].index, centre);
    add_moment(virial, centre, origin, 1.0, link_forces_[b]);
  }
  return virial;
}

void LinkedMeshes::release_links()
{
  links_.reset();
  droplet_links_.reset();
  const auto release = [](auto &...lists) { ((lists = std::decay_t<decltype(lists)>()), ...); };
  release(bodies_[0].index, bodies_[0].positions, own_strays_, strays_, stray_boxes_, strengths_,
          chosen_);
}

void LinkedMeshes::describe(Report &report) const
{
  bodies_[0].plan->describe(report);
  report.bodies = static_cast<int>(bodies_.size());
  report.strays = strays_.size();
}

Traffic LinkedMeshes::traffic() const
{
  Traffic total;
  for (const Body &body : bodies_) total = body.plan->traffic(total);
  return total;
}

std::size_t LinkedMeshes::memory_bytes() const
{
  return bytes_of(bodies_, links_, droplet_links_, slab_links_, own_strays_, strays_, stray_boxes_,
                  sums_, maxima_, strengths_, chosen_, fields_);
}

}    // namespace se1p
