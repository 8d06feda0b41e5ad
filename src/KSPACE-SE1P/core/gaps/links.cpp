// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/gaps/links.h"

#include "core/parallel/threads.h"

namespace se1p {
namespace {

constexpr std::size_t field_values = 4;
constexpr int cached_blocks = 512;

}    // namespace

/// The sums of one thread of one rank, which takes every so-manyth target.
class Links::Share {
 public:
  /// Without `results`, only the energy is summed.
  Share(const Links &links, const ModeTable::View &table, std::size_t thread, double *results) :
      links_(links), table_(table), results_(results), strays_(links.places_.size()),
      // Ranks may differ in their number of threads, so the ranks are dealt to first.
      first_(thread * links.comm_.size() + links.comm_.rank()),
      stride_(static_cast<std::size_t>(links.threads_) * links.comm_.size()),
      unit_strays_{links.places_.data(), strays_, 0, links.table_.blocks(), links.phases_.data()}
  {
  }

  /// Returns the energy.
  double sum()
  {
    const Lines sources{links_.source_places_.data(), links_.source_places_.size(), 0,
                        unit_strays_.blocks, links_.source_amplitudes_.data()};
    for (std::size_t i = first_; i < strays_; i += stride_) {
      const Field field = link(table_, unit_strays_, i, sources, 0.0, nullptr);
      add(i, field, 1.0);
      energy_ += 0.5 * strength(i) * field.potential;
    }
    for (std::size_t body = 0; body < links_.bodies_.size(); ++body)
      for (const Level &level : links_.bodies_[body].levels)
        for (std::size_t set = 0; level.used && set < level.sets.size(); ++set)
          sum_set(body, level, set);
    return energy_;
  }

 private:
  /// The lines are taken in runs that stay in the cache while all the targets pass.
  void sum_set(std::size_t body, const Level &level, std::size_t set)
  {
    const Lines lines = lines_of(level.sets[set]);
    const std::size_t run = std::max(cached_blocks / lines.blocks, 16);
    for (std::size_t first = 0; first < lines.count; first += run) {
      const Lines sources = lines.part(first, run);
      double *potentials =
          results_ ? results_ + level.sets[set].start + first * block_values : nullptr;
      for (std::size_t i = first_; i < strays_; i += stride_) {
        if (seen(i, body) != &level) continue;
        const Field field = link(table_, unit_strays_, i, sources, strength(i), potentials);
        add(i, field, 1.0);
        add(strays_ + body, field, -strength(i));
        energy_ += strength(i) * field.potential;
      }
      for (std::size_t other = 0; other < links_.bodies_.size(); ++other) {
        if (seen(strays_ + other, body) != &level) continue;
        const Lines targets = lines_of(seen(strays_ + body, other)->sets[set]);
        for (std::size_t i = first_; i < targets.count; i += stride_) {
          const Field field = link(table_, targets, i, sources, 1.0, potentials);
          add(strays_ + body, field, -1.0);
          energy_ += 0.5 * field.potential;
        }
      }
    }
  }

  Lines lines_of(const Part &part) const
  {
    return part.proxies.lines(&links_.amplitudes_[part.start]);
  }
  double strength(std::size_t stray) const
  {
    return links_.amplitudes_[links_.line_values_ + stray];
  }
  const Level *seen(std::size_t viewer, std::size_t body) const
  {
    return links_.seen_[viewer * links_.bodies_.size() + body];
  }

  void add(std::size_t entry, const Field &field, double factor)
  {
    if (!results_) return;
    double *values = results_ + links_.line_values_ + field_values * entry;
    values[0] += factor * field.potential;
    for (int axis = 0; axis < 3; ++axis) values[1 + axis] += factor * field.electric[axis];
  }

  const Links &links_;
  const ModeTable::View &table_;
  double *results_;
  std::size_t strays_, first_, stride_;
  Lines unit_strays_;    ///< the strays with unit charges
  double energy_ = 0.0;
};

Links::Links(const Communicator &comm, const Parameters &parameters, const std::vector<Grid> &grids,
             double period, int threads) :
    comm_(comm),
    parameters_(parameters), window_(parameters.window),
    longest_period_(longest_period_factor * period), threads_(threads),
    table_(Splitting(parameters), parameters.link_decay, longest_period_)
{
  for (const Grid &grid : grids) bodies_.push_back({grid, held_bounds(grid, parameters), {}});
}

const Links::Level &Links::use_level(Body &body, const Bounds &other)
{
  const int index = level_of(gap_between(body.bounds, other), parameters_.xi);
  Level &level = body.levels[index];
  if (level.used) return level;
  level.used = true;
  if (level.sets.empty())
    for (const ModeSet &set : mode_sets_of(body.bounds, index, parameters_, longest_period_))
      level.sets.push_back({Proxies(parameters_, window_, body.grid, set), 0});
  for (Part &part : level.sets) {
    part.start = line_values_;
    line_values_ += part.proxies.values();
    scratch_.resize(std::max(scratch_.size(), threads_ * part.proxies.scratch_values()));
  }
  return level;
}

void Links::place(const std::vector<Vec3> &strays, double period)
{
  period_ = period;
  line_values_ = 0;
  for (Body &body : bodies_)
    for (Level &level : body.levels) level.used = false;
  seen_.clear();
  for (const Vec3 &stray : strays)
    for (Body &body : bodies_) seen_.push_back(&use_level(body, {stray, stray}));
  for (const Body &viewer : bodies_)
    for (Body &body : bodies_)
      seen_.push_back(&body == &viewer ? nullptr : &use_level(body, viewer.bounds));

  const std::size_t count = strays.size();
  places_.resize(count);
  phases_.resize(table_.blocks() * count * block_values);
  parallel_for(threads_, count, [&](std::size_t i) {
    places_[i] = {strays[i][0], strays[i][1]};
    set_unit_amplitudes(strays[i][2], period, table_.blocks(), count * block_values,
                        &phases_[i * block_values]);
  });
}

void Links::start(std::size_t first, const std::vector<double> &strengths)
{
  amplitudes_.assign(line_values_ + places_.size(), 0.0);
  std::copy(strengths.begin(), strengths.end(), amplitudes_.data() + line_values_ + first);
}

template <class Work> void Links::for_blocks(std::size_t body, Work work)
{
  // All levels add to the same modes, so each block has its one thread.
  in_parallel(threads_, [&](int thread) {
    double *scratch = scratch_.data() + scratch_.size() / threads_ * thread;
    for (const Level &level : bodies_[body].levels)
      for (std::size_t set = 0; level.used && set < level.sets.size(); ++set) {
        const Part &part = level.sets[set];
        for (int block = 0; block < part.proxies.blocks(); ++block)
          if ((part.proxies.first_block() + block) % threads_ == thread) work(part, block, scratch);
      }
  });
}

void Links::take(std::size_t body, const AnySpectrum &spectrum)
{
  for_blocks(body, [&](const Part &part, int block, double *scratch) {
    std::visit(
        [&](auto *modes) { part.proxies.take(block, *modes, &amplitudes_[part.start], scratch); },
        spectrum);
  });
}

void Links::second_step(Proxies::Toward toward, Buffer<double> &values)
{
  for (std::size_t body = 0; body < bodies_.size(); ++body)
    for_blocks(body, [&](const Part &part, int block, double *scratch) {
      part.proxies.second_step(toward, block, &values[part.start], scratch);
    });
}

void Links::pick_sources()
{
  const std::size_t count = places_.size();
  const double *strengths = amplitudes_.data() + line_values_;
  source_places_.clear();
  for (std::size_t i = 0; i < count; ++i)
    if (strengths[i] != 0.0) source_places_.push_back(places_[i]);
  source_amplitudes_.resize(table_.blocks() * source_places_.size() * block_values);
  double *next = source_amplitudes_.data();
  for (std::size_t block = 0; block < static_cast<std::size_t>(table_.blocks()); ++block)
    for (std::size_t i = 0; i < count; ++i)
      for (std::size_t n = 0; strengths[i] != 0.0 && n < block_values; ++n)
        *next++ = strengths[i] * phases_[(block * count + i) * block_values + n];
}

double Links::sum(Quantity kernel, bool with_virial)
{
  comm_.sum(amplitudes_.data(), amplitudes_.size());
  second_step(Proxies::Toward::nodes, amplitudes_);
  const std::size_t count = places_.size();
  pick_sources();

  // Each thread has results of its own, which end in its share of the virial.
  const std::size_t size = line_values_ + field_values * (count + bodies_.size());
  const std::size_t pitch = round_up(size + 1, block_values);
  results_.assign(pitch * threads_, 0.0);
  const ModeTable::View table = table_.view(kernel, period_);
  const ModeTable::View virial = with_virial ? table_.view(Quantity::virial_zz, period_) : table;
  in_parallel(threads_, [&](std::size_t part) {
    Share(*this, table, part, &results_[part * pitch]).sum();
    if (with_virial) results_[part * pitch + size] = Share(*this, virial, part, nullptr).sum();
  });
  for (int part = 1; part < threads_; ++part)
    for (std::size_t n = 0; n <= size; ++n) results_[n] += results_[part * pitch + n];
  second_step(Proxies::Toward::moments, results_);
  comm_.sum(results_.data(), size);
  return results_[size];
}

void Links::give(std::size_t body, const AnySpectrum &spectrum)
{
  for_blocks(body, [&](const Part &part, int block, double *scratch) {
    std::visit(
        [&](auto *modes) { part.proxies.give(block, &results_[part.start], *modes, scratch); },
        spectrum);
  });
}

Field Links::stray_field(std::size_t stray) const
{
  const double *values = &results_[line_values_ + field_values * stray];
  return {values[0], {values[1], values[2], values[3]}};
}

Vec3 Links::body_force(std::size_t body) const
{
  return stray_field(places_.size() + body).electric;
}

std::size_t Links::memory_bytes() const
{
  std::size_t bytes = bytes_of(table_, places_, phases_, source_places_, source_amplitudes_, seen_,
                               amplitudes_, results_, scratch_);
  for (const Body &body : bodies_)
    for (const Level &level : body.levels)
      for (const Part &part : level.sets) bytes += part.proxies.memory_bytes();
  return bytes;
}

}    // namespace se1p
