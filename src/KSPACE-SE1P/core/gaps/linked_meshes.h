// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef SE1P_LINKED_MESHES_H
#define SE1P_LINKED_MESHES_H

#include "core/gaps/droplet_links.h"
#include "core/gaps/links.h"
#include "core/gaps/slab_links.h"
#include "core/mesh/mesh_plan.h"
#include "core/search/global_totals.h"

namespace se1p {

/// A MeshPlan for each body, and the Links between them and to the strays. A charge belongs to the
/// first grid that holds it. With one grid that holds them all, this is that plan and nothing more.
/// With no period there is one body, and with two there are no strays: the caller sees to that.
///
/// All but the const members are collective.
class LinkedMeshes {
 public:
  /// If it `is_lasting`, the set-up of shared memory pays, and the first grid may be put there.
  LinkedMeshes(const Communicator &comm, const Parameters &parameters, std::vector<Grid> grids,
               const UnitCell &cell, int threads, GridderFactory make_gridder = make_simd_gridder,
               bool is_lasting = false);

  const Parameters &parameters() const { return parameters_; }
  const std::vector<Grid> &grids() const { return grids_; }
  const MeshPlan &plan(std::size_t body) const { return *bodies_[body].plan; }
  MeshPlan &plan(std::size_t body) { return *bodies_[body].plan; }

  /// Deals the charges to the grids. This is cheap, however badly they fit.
  void sort(const Charges &charges, const GlobalTotals &totals);

  /// After sort: what each grid holds, the same with all the room that it has, and the strays.
  const std::vector<ChargeBox> &members() const { return members_; }
  const std::vector<ChargeBox> &held() const { return held_; }
  const std::vector<ChargeBox> &strays() const { return stray_boxes_; }
  const UnitCell &cell() const { return cell_; }
  /// Whether any charge may lie outside the first grid.
  bool linked() const { return linked_; }

  /// After sort, with the same charges. The rest are as in MeshPlan and FourierSum.
  void place(const Charges &charges);
  void solve(const double *strength, Quantity kernel, Field *fields, Tensor *periodic_virial,
             const char *chosen = nullptr);
  Tensor open_virial(const Charges &charges, const std::vector<Field> &fields) const;

  /// The start of a solve, which leaves the charges of each grid in its spectrum.
  void transform(const double *strength, bool keep = false);
  /// After transform, if linked with one period: adds the potential of all other charges to the
  /// first spectrum.
  void give_first_grid();

  /// Frees what only strays need, after a sort that found none and with a single grid.
  void release_links();

  void describe(Report &report) const;
  Traffic traffic() const;
  std::size_t memory_bytes() const;

 private:
  struct Body {
    std::unique_ptr<MeshPlan> plan;
    Bounds local_bounds;
    bool settled = false;                ///< whether all ranks can keep their bricks
    std::vector<std::uint32_t> index;    ///< of this rank's members, while the meshes are linked
    std::vector<Vec3> positions;         ///< of those

    std::size_t memory_bytes() const { return bytes_of(plan, index, positions); }
  };

  /// Tells all ranks what each grid holds, and where the strays are.
  void share(const Charges &charges);
  /// With no period or two, after the grids have given their fields.
  void add_direct_links(const double *strength, Quantity kernel, Field *fields,
                        Tensor *periodic_virial);

  const Communicator &comm_;
  Parameters parameters_;
  std::vector<Grid> grids_;
  double planned_period_;
  UnitCell cell_;
  int threads_;
  std::vector<Body> bodies_;
  std::vector<ChargeBox> members_;
  std::vector<ChargeBox> held_;

  bool linked_ = false;
  /// One of these three is made when first needed.
  std::optional<Links> links_;
  std::optional<DropletLinks> droplet_links_;
  std::optional<SlabLinks> slab_links_;
  std::vector<Members> layers_;
  std::vector<Vec3> link_forces_;    ///< on each body: this rank's share
  std::vector<std::uint32_t> own_strays_;
  // The places of this rank's strays among all, and the number of all, when they were last shared.
  Range slots_;
  std::size_t slot_count_ = 0;
  std::vector<Vec3> strays_;    ///< of all ranks
  std::vector<ChargeBox> stray_boxes_;
  std::vector<double> sums_, maxima_;

  // Of one body at a time.
  std::vector<double> strengths_;
  std::vector<char> chosen_;
  std::vector<Field> fields_;
};

}    // namespace se1p

#endif
