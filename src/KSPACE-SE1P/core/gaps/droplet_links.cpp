// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/gaps/droplet_links.h"

#include "core/parallel/ranges.h"
#include "core/parallel/threads.h"

namespace se1p {
namespace {

void add_source(Field &field, const PairTerms &terms, double strength, const Vec3 &offset,
                double sign)
{
  field.potential += strength * terms.energy;
  for (int axis = 0; axis < 3; ++axis)
    field.electric[axis] += sign * strength * terms.force * offset[axis];
}

Vec3 offset_between(const Vec3 &a, const Vec3 &b)
{
  return {a[0] - b[0], a[1] - b[1], a[2] - b[2]};
}

}    // namespace

DropletLinks::DropletLinks(const Communicator &comm, const Parameters &parameters, int threads) :
    comm_(comm), splitting_(parameters),
    reach2_(splitting_.prolate() ? square(splitting_.prolate_cutoff())
                                 : (parameters.link_decay + 3.0) / square(parameters.xi)),
    threads_(threads)
{
}

inline PairTerms DropletLinks::terms_at(double r2) const
{
  if (r2 < reach2_)
    return {splitting_.smooth_energy(r2), static_cast<double>(splitting_.smooth_force(r2))};
  const double per_r = 1.0 / std::sqrt(r2);
  return {per_r, per_r * per_r * per_r};
}

Vec3 DropletLinks::add(const Members &body, const std::vector<Vec3> &strays,
                       const std::vector<std::uint32_t> &own, std::size_t first,
                       const double *strength, Field *fields)
{
  const std::size_t count = strays.size();
  strengths_.assign(count, 0.0);
  for (std::size_t n = 0; n < own.size(); ++n) strengths_[first + n] = strength[own[n]];
  comm_.sum(strengths_.data(), count);

  at_strays_.assign(count * threads_, Field{});
  in_parallel(threads_, [&](int part) {
    const Range range = share_of(body.index.size(), part, threads_);
    for (std::size_t s = 0; s < count; ++s) {
      const Vec3 stray = strays[s];
      const double of_stray = strengths_[s];
      Field at_stray{};
      for (std::size_t n = range.begin; n < range.end; ++n) {
        const Vec3 offset = offset_between(body.positions[n], stray);
        const PairTerms terms = terms_at(squared_length(offset));
        add_source(fields[body.index[n]], terms, of_stray, offset, 1.0);
        add_source(at_stray, terms, strength[body.index[n]], offset, -1.0);
      }
      at_strays_[part * count + s] = at_stray;
    }
  });

  Vec3 on_body{};
  for (std::size_t n = 0; n < at_strays_.size(); ++n) {
    const Field part = at_strays_[n];
    for (int axis = 0; axis < 3; ++axis)
      on_body[axis] -= strengths_[n % count] * part.electric[axis];
    if (n >= count)
      add_source(at_strays_[n % count], {part.potential, 1.0}, 1.0, part.electric, 1.0);
  }
  for (std::size_t s = first; s < first + own.size(); ++s)
    for (std::size_t other = 0; other < count; ++other) {
      if (strengths_[other] == 0.0) continue;
      const Vec3 offset = offset_between(strays[s], strays[other]);
      add_source(at_strays_[s], terms_at(squared_length(offset)), strengths_[other], offset, 1.0);
    }
  comm_.sum(reinterpret_cast<double *>(at_strays_.data()), count * sizeof(Field) / sizeof(double));
  for (std::size_t n = 0; n < own.size(); ++n) fields[own[n]] = at_strays_[first + n];
  return on_body;
}

}    // namespace se1p
