// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/pairs/pair_sum.h"

#include "core/pairs/bonded_pairs.h"
#include "core/parallel/threads.h"

namespace se1p {
namespace {

// In cutoffs. With Clusters::widest, the widest keeps offsets within the fixed-point range.
constexpr double narrowest_buffer = 1.0e-3, widest_buffer = 0.5;

/// A list gets this many times the buffer that the last one needed. That is less than the skin for
/// heavy atoms, and next to nothing in Monte Carlo trials.
constexpr double buffer_allowance = 1.3;

}    // namespace

PairSum::PairSum(Interaction interaction, double skin, Precision precision, double rounding_budget,
                 int threads) :
    interaction_(std::move(interaction)),
    skin_(skin), threads_(threads), guard_(precision, rounding_budget), list_(threads),
    needed_buffer_(skin)
{
}

void PairSum::set_interaction(Interaction interaction)
{
  if (interaction.cutoff != interaction_.cutoff ||
      interaction.is_coulomb() != interaction_.is_coulomb())
    listed_ = false;
  const bool skips = interaction_.skips_close_pairs;
  interaction_ = std::move(interaction);
  if (skips) skip_close_pairs(interaction_.tabulated.has_value());
}

void PairSum::skip_close_pairs(bool skips)
{
  interaction_.skips_close_pairs = skips;
  const double reach = skips ? interaction_.longest_start : 0.0;
  if (reach != near_reach_) list_near_pairs(reach);
}

PairSites &PairSum::change_sites()
{
  if (interaction_.skips_close_pairs && !exact_pairs_.had_close_pairs()) skip_close_pairs(false);
  listed_ = false;
  return sites_;
}

void PairSum::list_near_pairs(double reach)
{
  near_reach_ = reach;
  listed_ = false;
}

void PairSum::place(const double *positions)
{
  if (is_empty()) return near_pairs_.clear();
  const PairArrays arrays{positions, nullptr, nullptr, nullptr};
  take_sites({interaction_, clusters_, atoms_, arrays, Tally::forces, threads_}, std::nullopt,
             true);
}

void PairSum::take_sites(const ClusterJob &job, std::optional<Precision> precision, bool follows)
{
  const auto copies = [&](float *moves) -> SiteCopies {
    return {precision == Precision::mixed ? singles_.sites(clusters_) : nullptr,
            precision == Precision::full ? doubles_.sites(clusters_) : nullptr, moves};
  };
  if (follows && !listed_) {
    build_list(job.arrays.positions, buffer_allowance * needed_buffer_);
    needed_buffer_ = 0.0;
  } else if (follows) {
    if (follow(copy(job, copies(moves_.data())))) return;
    build_list(job.arrays.positions, skin_);
    needed_buffer_ = skin_;
  }
  if (precision) copy(job, copies(nullptr));
}

float PairSum::copy(const ClusterJob &job, const SiteCopies &copies) const
{
  float longest = 0.0F;
  in_parallel(
      threads_,
      [&](int part) {
        return copy_sites(job, share_of(clusters_.groups(), part, threads_), copies);
      },
      [&](float of_part) { longest = std::max(longest, of_part); });
  return longest;
}

void PairSum::add_potentials(const double *positions, const double *charges, double *potentials)
{
  if (is_empty()) return;
  PairArrays arrays{positions, charges, nullptr, nullptr};
  arrays.potentials = potentials;
  add_listed(arrays, false);
}

PairTotals PairSum::add(const PairArrays &arrays)
{
  if (is_empty()) return {};
  std::optional<PairTotals> listed = add_listed(arrays, true);
  if (!listed) {
    skip_close_pairs(true);
    listed = add_listed(arrays, true);
  }
  PairTotals totals = listed.value();
  totals.add(interaction_.tabulated
                 ? exact_pairs_.add(interaction_, sites_, arrays)
                 : sum_bonded_pairs(interaction_, sites_, list_.other_bonds(), arrays));
  return totals;
}

void PairSum::build_list(const double *positions, double buffer)
{
  const double cutoff = interaction_.cutoff;
  listed_ = false;    // stays so if sorting throws
  buffer_ = std::clamp(std::min(buffer, skin_), narrowest_buffer * cutoff, widest_buffer * cutoff);
  clusters_.sort(sites_, positions, cutoff, buffer_ + std::max(near_reach_ - cutoff, 0.0),
                 threads_);
  list_.build(sites_, clusters_, buffer_ / cutoff,
              interaction_.is_coulomb() ? std::min(interaction_.bonded_cutoff / cutoff, 1.0) : 0.0);
  atoms_.resize(clusters_.slots());
  parallel_for(threads_, clusters_.slots(),
               [&](std::size_t slot) { atoms_[slot] = sites_.atom[clusters_.site[slot]]; });
  moves_.resize(clusters_.size());
  last_shells_.assign(clusters_.size(), 0);
  if (near_reach_ > 0.0) find_near_pairs();
  if (interaction_.tabulated)
    exact_pairs_.take(sites_, interaction_.skips_close_pairs ? &near_pairs_ : nullptr);
  listed_ = true;
}

void PairSum::find_near_pairs()
{
  const auto reach =
      static_cast<float>((near_reach_ + buffer_) / interaction_.cutoff + clusters_.rounding);
  std::vector<std::uint32_t> near;
  near_pairs_.clear();
  for (std::size_t group = 0; group < clusters_.own_groups; ++group)
    clusters_.for_pairs(group, reach, list_.partner_kinds(sites_, clusters_, {group, group + 1}),
                        near, [this](std::uint32_t a, std::uint32_t b) {
                          if (sites_.meet(a, b)) near_pairs_.push_back({a, b});
                        });
}

bool PairSum::follow(float longest_move)
{
  const double approach = 2.0 * longest_move * interaction_.cutoff;
  if (approach > buffer_) return false;
  needed_buffer_ = std::max(needed_buffer_, approach);
  const float *moves = moves_.data();
  std::uint8_t *last_shells = last_shells_.data();
  const std::size_t rows = clusters_.own_groups * group_clusters;
#pragma omp simd
  for (std::size_t cluster = 0; cluster < rows; ++cluster)
    last_shells[cluster] = list_.last_shell(moves[cluster] + longest_move);
  return true;
}

std::optional<PairTotals> PairSum::add_listed(const PairArrays &arrays, bool follows)
{
  const bool mutual = sites_.ghosts_are_mutual;
  const Tally tally = arrays.potentials                   ? Tally::potentials
      : arrays.virials || (arrays.total_virial && mutual) ? Tally::virials
      : arrays.energies || arrays.total_energy            ? Tally::energies
                                                          : Tally::forces;
  const ClusterJob job{interaction_, clusters_, atoms_, arrays, tally, threads_};
  const auto rms = [this](double squares) {
    return std::sqrt(squares / static_cast<double>(sites_.own));
  };

  was_single_ = !interaction_.skips_close_pairs && guard_.try_single();
  take_sites(job, was_single_ ? Precision::mixed : Precision::full, follows);
  const double force = was_single_ ? rms(singles_.sum(job, list_, last_shells_.data())) : 0.0;
  if (was_single_ && guard_.trusts(force)) {
    guard_.note_success();
  } else {
    if (was_single_) take_sites(job, Precision::full, false);
    const double squares = doubles_.sum(job, list_, last_shells_.data());
    if (std::isnan(squares) && interaction_.tabulated && !interaction_.skips_close_pairs)
      return std::nullopt;
    was_single_ = was_single_ && guard_.accepts(force, rms(singles_.difference(job, doubles_)));
  }
  const std::size_t receivers = mutual ? clusters_.own_groups * group_clusters : clusters_.size();
  return was_single_ ? singles_.deal(job, receivers) : doubles_.deal(job, receivers);
}

std::size_t PairSum::memory_bytes() const
{
  return bytes_of(clusters_, list_, singles_, doubles_, interaction_.doubles, interaction_.singles,
                  sites_.atom, sites_.kind, sites_.molecule, sites_.rules, sites_.bonds, atoms_,
                  moves_, last_shells_, near_pairs_, exact_pairs_);
}

}    // namespace se1p
