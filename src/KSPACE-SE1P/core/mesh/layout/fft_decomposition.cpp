// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/mesh/layout/fft_decomposition.h"

#include "core/math/fft.h"

namespace se1p {
namespace {

/// Among `ranks`, each of which has `width[n]` complex values for each job.
Routes routes_among(const std::vector<int> &ranks, int stages, const Jobs &jobs,
                    std::vector<std::size_t> widths)
{
  const auto parts = static_cast<int>(ranks.size());
  std::vector<std::size_t> first_jobs{0};
  for (int part = 0; part < parts; ++part) first_jobs.push_back(jobs.share(part, parts).end);
  return {ranks, ranks, stages,
          [first_jobs, widths = std::move(widths)](std::size_t sender, std::size_t receiver) {
            return 2 * widths[sender] * first_jobs[receiver];
          }};
}

}    // namespace

FftDecomposition::RankSlot FftDecomposition::slot(std::size_t number) const
{
  return {static_cast<int>(number / process_grid_.groups),
          static_cast<int>(number % process_grid_.groups)};
}

int FftDecomposition::rank_of(const RankSlot &slot) const
{
  return static_cast<int>((std::int64_t{slot.band} * process_grid_.groups + slot.group) * ranks_ /
                          process_grid_.slots());
}

std::optional<FftDecomposition::RankSlot> FftDecomposition::slot_of(int rank) const
{
  const RankSlot next = slot((std::int64_t{rank} * process_grid_.slots() + ranks_ - 1) / ranks_);
  if (rank_of(next) != rank) return std::nullopt;
  return next;
}

Range FftDecomposition::columns(const RankSlot &slot) const
{
  const Range band = rows(slot.band);
  const Range part = share_of(band.size() * grid_.points[1], slot.group, process_grid_.groups);
  const std::size_t first = band.begin * grid_.points[1];
  return {first + part.begin, first + part.end};
}

Range FftDecomposition::strips(const RankSlot &slot) const
{
  return strip_jobs(planes_.runs_within(modes(slot.group))).share(slot.band, process_grid_.bands);
}

std::size_t FftDecomposition::mode_pitch(const RankSlot &slot) const
{
  const std::size_t paired = round_up<std::size_t>(columns(slot).size(), 2);
  return paired < 16 ? paired : row_pitch(paired);
}

Routes FftDecomposition::routes_to_modes(int band) const
{
  std::vector<int> ranks;
  std::vector<std::size_t> widths;
  for (int group = 0; group < process_grid_.groups; ++group) {
    ranks.push_back(rank_of({band, group}));
    widths.push_back(mode_pitch({band, group}));
  }
  return routes_among(ranks, process_grid_.to_modes, planes_.jobs(), widths);
}

Routes FftDecomposition::routes_to_strips(int group) const
{
  std::vector<int> ranks;
  std::vector<std::size_t> widths;
  for (int band = 0; band < process_grid_.bands; ++band) {
    ranks.push_back(rank_of({band, group}));
    widths.push_back(rows(band).size() * strip_lanes);
  }
  return routes_among(ranks, process_grid_.to_strips, strip_jobs(planes_.runs_within(modes(group))),
                      widths);
}

double FftDecomposition::work(const RankSlot &slot) const
{
  const double axial =
      planes_.column_cost() * static_cast<double>(round_up<std::size_t>(columns(slot).size(), 2));
  if (process_grid_.bands == 1) return axial + planes_.jobs().cost(modes(slot.group));

  const std::vector<Planes::Run> runs = planes_.runs_within(modes(slot.group));
  double along_y = 0.0;
  for (const Planes::Run &run : runs)
    along_y += static_cast<double>(run.modes.size() * rows(slot.band).size()) * row_cost(run.plane);
  const Jobs along_x = strip_jobs(runs);
  return axial + along_y + along_x.cost(along_x.share(slot.band, process_grid_.bands));
}

}    // namespace se1p
