// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/control/cheaper_sum.h"

#include "core/tuning/fixed_settings.h"

namespace se1p {
namespace {

/// Both costs grow as the period, so they are level at this many charges whatever that is. The
/// direct sum is kept up to the second number, since Monte Carlo trials come and go.
constexpr double few_charges = 5.0, still_few_charges = 8.0;

}    // namespace

CheaperSum::CheaperSum(const Communicator &comm, const Settings &settings) :
    comm_(comm), settings_(settings), sum_(std::make_unique<MeshSum>(comm, settings))
{
}

bool CheaperSum::has_at_most(const Charges &charges, double most) const
{
  return comm_.sum(static_cast<double>(charges.size())) <= most;
}

double CheaperSum::tune(const Charges &charges, const GlobalTotals &totals,
                        const DensityMoments &moments, double xi, double budget)
{
  check_span(totals, settings_);
  Settings free_xi = settings_;
  free_xi.xi = 0.0;
  const bool direct = fixed_settings(free_xi).empty() &&
      has_at_most(charges, is_direct_ ? still_few_charges : few_charges);
  if (direct && !is_direct_) sum_ = std::make_unique<DirectSum>(comm_, settings_.threads);
  if (!direct && is_direct_) sum_ = std::make_unique<MeshSum>(comm_, settings_);
  is_direct_ = direct;
  return sum_->tune(charges, totals, moments, xi, budget);
}

bool CheaperSum::follow(const Charges &charges, const GlobalTotals &totals)
{
  check_span(totals, settings_);
  return (!is_direct_ || has_at_most(charges, still_few_charges)) && sum_->follow(charges, totals);
}

}    // namespace se1p
