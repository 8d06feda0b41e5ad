// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_PAIR_SIMD_H
#define SE1P_PAIR_SIMD_H

#include "adapter/m_sites.h"
#include "adapter/pair_wrapper.h"
#include "adapter/shortcuts.h"
#include "adapter/site_picker.h"
#include "adapter/thole_damping.h"
#include "host/omp_bonded.h"
#include "host/stock_coefficients.h"

namespace LAMMPS_NS {

class Force;

struct StockStyle {
  const char *name;
  const StockForm *form;    ///< null if it has no van der Waals part
  enum class Coulomb { none, plain, thole } coulomb = Coulomb::plain;
};

/// The pair styles with the suffix simd: a stock style whose forces come from se1p::PairSum.
class PairSimd : public PairWrapper {
 public:
  ~PairSimd() noexcept override;

  void settings(int narg, char **arg) override;
  void modify_params(int narg, char **arg) override;
  void init_style() override;
  void compute(int eflag, int vflag) override;
  double single(int i, int j, int itype, int jtype, double rsq, double factor_coul,
                double factor_lj, double &fforce) override;
  void add_tally_callback(class Compute *tally) override;
  void finish() override;
  int pack_forward_comm(int count, int *list, double *buffer, int pbc_flag, int *pbc) override;
  void unpack_forward_comm(int count, int first, double *buffer) override
  {
    picker.unpack(count, first, buffer);
  }
  double memory_usage() override;

  /// Whether this run is computed here, and not by the stock style.
  bool is_fast() const { return fast; }
  /// A number that changes with each init_style, and that no other style has.
  long initialization() const { return initializations; }

  // For a compute, which is initialized later.

  struct PairForce {
    se1p::Interaction interaction;
    se1p::TypePairs types;
    bool at_m_sites;
    std::array<double, 4> special_factors;
  };
  /// Whether this run's forces can all be given as such.
  bool offers_forces() const;
  /// A number that changes when they do, and that no other style has.
  long revision();
  /// After revision. They have the user's cutoff, and a polynomial that is far better than the
  /// accuracy needs.
  std::vector<PairForce> exact_forces() const;
  /// A sum with the precision of this run, unless it must be in double.
  se1p::PairSum make_sum(se1p::Interaction interaction, bool in_double = false) const;

  // For a kspace style, which is initialized first.

  /// Why the stock style has to compute the next run; empty if it does not.
  std::string obstacle();
  /// Whether the next run may be in mixed precision, and whether that is likely.
  bool may_be_mixed() const
  {
    return precision != se1p::Precision::full && against_mixed().empty();
  }
  bool expects_mixed() const;

  /// What a run with this splitting and cutoff uses, or one that is `gain` times better.
  static se1p::CoulombPolynomial polynomial_for(const Force &force,
                                                const se1p::Splitting &splitting, double cutoff,
                                                double gain = 1.0);

  /// The largest rms force error that rounding was measured to cause in this run. Collective.
  double rounding_error() const;
  /// Unless the user has asked for mixed precision, that is at most this share of the accuracy.
  static constexpr double rounding_share = 0.15;

 protected:
  PairSimd(class LAMMPS *lmp, const StockStyle &style);

 private:
  /// One sum, over some pairs of types.
  struct Term {
    se1p::PairSum sum;
    se1p::TypePairs types;
    bool picked = false;
    double scale = 1.0;    ///< of a Coulomb sum
  };

  enum class List { automatic, cluster, stock };

  std::vector<char *> take_keywords(int narg, char **arg);
  /// How the user can give one of those keywords a value.
  std::string way_to_set(const char *keyword, const char *value) const;
  /// A doubt about the cluster list as a reason for the log; empty if the user has overruled it.
  std::string with_way_to_overrule(const std::string &doubt) const;
  /// What keeps the precision from being mixed, if the user has left that open.
  std::string against_mixed() const;
  /// Also drops the sums, which are made again in that precision.
  void choose_precision();
  /// The other sub-styles of a hybrid that are simd Coulomb styles, and will compute the next run.
  std::vector<PairSimd *> coulomb_partners() const;
  /// Whether the kspace style has an accuracy that allows for this style's rounding.
  bool has_accuracy() const;
  bool has_coulomb() const { return coulomb != StockStyle::Coulomb::none; }
  double user_cutoff() const;
  /// Those that the kspace style has now.
  std::pair<se1p::Split, double> split_and_cutoff() const;
  void set_coulomb();
  std::string subject() const { return "Pair style " + stock_name + "/simd"; }

  void follow_coefficients();
  void set_van_der_waals();
  void set_term(std::size_t place, se1p::Interaction interaction, se1p::TypePairs types);
  void note_special_factors();
  void add_terms();
  void log_settings();
  void warn_of_rounding(double rounding);

  const StockForm *form;
  StockStyle::Coulomb coulomb;
  se1p::Precision precision = se1p::Precision::automatic;
  List wanted_list = List::automatic;

  // Of one run.
  bool fast = false, started = false, warned = false;
  bool with_accuracy = false;
  std::string cause_of_double;
  bool is_for_single_point = false;
  double coulomb_cutoff = 0.0;    ///< that the polynomial was made for
  std::optional<se1p::CoulombPolynomial> polynomial;
  /// The van der Waals sum if there is one; then a Coulomb sum for each scale factor in use.
  std::vector<Term> terms;
  std::optional<TholeDamping> thole;
  /// Of the van der Waals and the Coulomb force. A hybrid can have its own for each sub-style.
  std::array<std::array<double, 4>, 2> special_factors{};
  long initializations = 0, revisions = 0;

  Shortcuts shortcuts;
  OmpBonded omp_bonded;
  SitePicker picker;
  StockCoefficients coefficients;
  MSites m_sites;
};

}    // namespace LAMMPS_NS

#endif
