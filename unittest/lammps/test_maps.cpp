// SPDX-License-Identifier: GPL-2.0-or-later

// fix se1p/map

#include "capacitor.h"
#include "support/random_case.h"

namespace se1p::testing {
namespace {

/// An OpenDX file, along the axes of the box.
struct DxFile {
  explicit DxFile(const std::string &path)
  {
    const std::string content = read_file(path);
    const auto after = [&](const std::string &label, int skipped = 0) {
      std::size_t at = content.find(label);
      while (skipped-- > 0) at = content.find(label, at + 1);
      return std::istringstream(content.substr(at + label.size()));
    };
    after("counts") >> count[0] >> count[1] >> count[2];
    after("origin") >> origin[0] >> origin[1] >> origin[2];
    for (int axis = 0; axis < 3; ++axis) {
      Vec3 &row = deltas[axis];
      after("delta", axis) >> row[0] >> row[1] >> row[2];
      step[axis] = row[axis];
    }
    std::istringstream data = after("data follows");
    for (double value = 0.0; data >> value;) values.push_back(value);
    EXPECT_EQ(values.size(), 1U * count[0] * count[1] * count[2]);
  }

  /// In the solver's order of axes.
  Vec3 position(std::size_t n, int periodic) const
  {
    const std::array<std::size_t, 3> index{n / count[2] / count[1], n / count[2] % count[1],
                                           n % count[2]};
    Vec3 found{};
    for (int a = 0; a < 3; ++a) {
      const int axis = (periodic + 1 + a) % 3;
      found[a] = origin[axis] + step[axis] * static_cast<double>(index[axis]);
    }
    return found;
  }

  /// In Gaussian units, at some points, from the mean of the samples' potentials. Along the period
  /// the points stretch with each sample.
  double largest_error(const std::vector<System> &samples, int periodic, double sigma,
                       double radius = 1.0) const
  {
    double mean_period = 0.0;
    for (const System &sample : samples)
      mean_period += sample.period / static_cast<double>(samples.size());
    std::vector<double> found, exact;
    for (std::size_t n = 0; n < values.size(); n += 1 + values.size() / 23) {
      found.push_back(values[n] / volts);
      exact.push_back(0.0);
      for (const System &sample : samples) {
        Vec3 point = position(n, periodic);
        point[2] *= sample.period / mean_period;
        exact.back() +=
            gaussian_potential(sample, point, sigma, radius) / static_cast<double>(samples.size());
      }
    }
    return largest_difference(found, exact);
  }

  std::array<unsigned, 3> count{};
  Vec3 origin{}, step{};
  std::array<Vec3, 3> deltas{};
  std::vector<double> values;
};

Script map_script(int axis = 2)
{
  Script script;
  script.accuracy = 1e-6;
  script.axis = axis;
  script.pair = "pair_style lj/cut/coul/long/simd 9.0\npair_coeff * * 0.1 2.0";
  return script;
}

std::vector<std::string> files_beside(const std::string &path)
{
  std::vector<std::string> names;
  for (const auto &entry :
       std::filesystem::directory_iterator(std::filesystem::path(path).parent_path()))
    names.push_back(entry.path().filename());
  return names;
}

}    // namespace

TEST(Maps, CoverTheBoxAlongEachAxis)
{
  for (int axis = 0; axis < 3; ++axis) {
    Script script = map_script(axis);
    script.kspace = axis == 1 ? "ewald/1p" : "";
    Simulation simulation(charged_ions(), script);
    simulation.run(text("kspace_modify radius 20\nfix map all se1p/map 1 1 1 ",
                        simulation.scratch("map.dx"), "\nrun 0 post no"));
    const DxFile file(simulation.scratch("map.dx"));
    EXPECT_EQ(file.step, (Vec3{1.0, 1.0, 1.0}));
    EXPECT_EQ(file.count[axis], 24);
    const std::string across(1, "xyz"[(axis + 1) % 3]);
    EXPECT_NEAR(file.origin[(axis + 1) % 3], simulation.value(across + "lo"), 0.5);
    EXPECT_NEAR(file.count[(axis + 1) % 3], simulation.value("l" + across), 1.0);
    EXPECT_LE(file.largest_error({charged_ions()}, axis, 2.8, 20.0), 1e-6);
  }
}

TEST(Maps, OfAGroupInARegion)
{
  Simulation simulation(charged_ions(), map_script());
  simulation.run(text("change_box all z final -7 17\ngroup cations type 2\n"
                      "region part block 8 30 3 3 -9 1\nfix map cations se1p/map 1 1 1 ",
                      simulation.scratch("map.dx"),
                      " region part spacing 0.5 smooth 1.2\nrun 0 post no"));
  const DxFile file(simulation.scratch("map.dx"));
  EXPECT_EQ(file.count, (std::array<unsigned, 3>{45, 1, 21}));
  EXPECT_LT(largest_difference(file.origin, {8.0, 3.0, -9.0}), 1e-12);
  System cations = charged_ions();
  for (double &q : cations.charges.charge) q = std::max(q, 0.0);
  EXPECT_LE(file.largest_error({cations}, 2, 1.2), 1e-6);
}

TEST(Maps, AverageTheRightStepsInAChangingBox)
{
  Simulation simulation(charged_ions(), map_script());
  simulation.run(text("velocity all create 3000 1\nfix move all nve\nfix map all se1p/map 2 3 10 ",
                      simulation.scratch("one.*.dx"), "\nfix whole all se1p/map 2 3 10 ",
                      simulation.scratch("running.dx"), " ave running"));
  std::vector<System> samples;
  for (int step = 2; step <= 20; step += 2) {
    if (step == 18) simulation.run("change_box all z final 0 24.4 remap");
    simulation.run("run 2 post no");
    if (step % 10 == 0 || step % 10 >= 6) samples.push_back(simulation.system());
  }
  EXPECT_THAT(
      files_beside(simulation.scratch("log")),
      ::testing::UnorderedElementsAre("log", "data", "one.10.dx", "one.20.dx", "running.dx"));
  const auto error_in = [&](const char *name, int first, int end) {
    return DxFile(simulation.scratch(name))
        .largest_error({samples.begin() + first, samples.begin() + end}, 2, 2.8);
  };
  EXPECT_LE(error_in("one.10.dx", 0, 3), 1e-6);
  EXPECT_LE(error_in("one.20.dx", 3, 6), 1e-6);
  EXPECT_LE(error_in("running.dx", 0, 6), 1e-6);
  EXPECT_GT(error_in("one.20.dx", 4, 6), 1e-4);
}

TEST(Maps, SkipAnOutputWhoseFirstSampleWasMissed)
{
  Simulation simulation(charged_ions(), map_script());
  simulation.run(text("reset_timestep 7\nfix map all se1p/map 2 3 10 ", simulation.scratch("*.dx"),
                      "\nrun 10 post no\nreset_timestep 28\nrun 12 post no"));
  EXPECT_THAT(files_beside(simulation.scratch("log")),
              ::testing::UnorderedElementsAre("log", "data", "40.dx"));
}

TEST(Maps, UseMSitesAndTheChargesOfElectrodes)
{
  Script script = map_script();
  script.molecules = true;
  script.kspace = "se1p/tip4p";
  script.pair = "pair_style tip4p/long 1 2 1 1 0.15 9.0\npair_coeff * *";
  Simulation water(shifted(water_cylinder(5.0, 25.0, 9), {0.0, 0.0, 1.4}), script);
  water.run(text("fix map all se1p/map 1 1 1 ", water.scratch("map.dx"), "\nrun 0 post no"));
  EXPECT_LE(DxFile(water.scratch("map.dx"))
                .largest_error({with_m_sites(water.system(), 0.15 / 0.5773590)}, 2, 2.8),
            1e-6);

  Capacitor capacitor({});
  capacitor.run(text("fix map all se1p/map 1 1 1 ", capacitor.scratch("map.dx"),
                     "\nfix e inner electrode/conp 0 1.805 couple outer 2 symm on\nrun 0 post no"));
  EXPECT_LE(DxFile(capacitor.scratch("map.dx")).largest_error({capacitor.system()}, 2, 2.8), 1e-6);
}

TEST(Maps, TablesObeyGaussLawForAChargedCylinder)
{
  constexpr double radius = 9.0, period = 12.0, ground = 50.0;
  System system = electrode_tube(radius, period, 1.5);
  std::fill(system.charges.charge.begin(), system.charges.charge.end(), 0.01);
  const double line = volts * 0.01 * static_cast<double>(system.size()) / period;
  const auto gauss = [&](double r) { return 2.0 * line * std::log(ground / std::max(r, radius)); };

  Simulation simulation(shifted(system, {3.0, -2.0, 0.0}), map_script());
  simulation.run(
      text("kspace_modify radius ", ground,
           "\nregion wide cylinder z 3 -2 20 INF INF\nregion core cylinder z 3 -2 3 2 8\n"
           "fix map all se1p/map 1 1 1 NULL region wide smooth 1 radial ",
           simulation.scratch("radial"), " section ", simulation.scratch("section"),
           "\nfix core all se1p/map 1 1 1 NULL region core smooth 1 axial ",
           simulation.scratch("axial"), "\nrun 0 post no"));
  const double tolerance = volts * 1e-6;
  for (const int r : {0, 3, 15, 20}) {    // at least six widths from the wall
    EXPECT_EQ(simulation.value(text("f_map[", r + 1, "][1]")), r);
    EXPECT_NEAR(simulation.value(text("f_map[", r + 1, "][2]")), gauss(r), tolerance);
    EXPECT_EQ(simulation.value(text("c_map_section[", 12 * r + 5, "][2]")), 4.0);
    EXPECT_NEAR(simulation.value(text("c_map_section[", 12 * r + 5, "][3]")), gauss(r), tolerance);
  }
  EXPECT_NEAR(simulation.value("c_core_axial[7][1]"), 8.0, 1e-12);
  EXPECT_NEAR(simulation.value("c_core_axial[7][2]"), gauss(0), tolerance);
  EXPECT_NEAR(simulation.value("c_core_axial[7][3]"), gauss(0), tolerance);

  EXPECT_NEAR(number_after(read_file(simulation.scratch("radial")), "\n15 "), gauss(15), tolerance);
  EXPECT_NEAR(number_after(read_file(simulation.scratch("section")), "\n20 11 "), gauss(20),
              tolerance);
  EXPECT_NEAR(number_after(read_file(simulation.scratch("axial")), "\n8 "), gauss(0), tolerance);

  simulation.run("unfix core\nfix core all se1p/map 1 1 1 NULL\nfix core all se1p/map 1 1 1 NULL\n"
                 "uncompute core_axial\nunfix core");
}

TEST(Maps, AxialTableFollowsACharge)
{
  System system{{}, 40.0};
  system.add({0.0, 0.0, 10.5}, 1.0);
  Simulation simulation(system, map_script());
  simulation.run("region tube cylinder z 0 0 4 INF INF\n"
                 "fix map all se1p/map 1 1 1 NULL region tube spacing 0.1\nrun 0 post no");
  for (const int z : {12, 30}) {
    const auto exact = [&](double r) {
      return volts * gaussian_potential(system, {r, 0.0, 1.0 * z}, 2.8);
    };
    double over_disc = 0.0;
    for (int n = 0; n < 200; ++n) over_disc += exact(4.0 * std::sqrt((n + 0.5) / 200)) / 200;
    EXPECT_NEAR(simulation.value(text("c_map_axial[", 10 * z + 1, "][2]")), exact(0), volts * 1e-6);
    // The rings are a rule of second order: 0.1^2 / 12 of a curvature of 0.2 V.
    EXPECT_NEAR(simulation.value(text("c_map_axial[", 10 * z + 1, "][3]")), over_disc, 2e-4);
  }
}

TEST(Maps, LeaveAnEarlierFileUntilTheNewOneIsWhole)
{
  Simulation simulation(charged_ions(), map_script());
  simulation.write("old.dx", "earlier work");
  simulation.run(text("shell ln -s old.dx ", simulation.scratch("link.dx"), "\nshell ln ",
                      simulation.scratch("old.dx"), ' ', simulation.scratch("reader"),
                      "\nfix map all se1p/map 1 2 5 ", simulation.scratch("link.dx"),
                      "\nrun 4 post no"));
  EXPECT_EQ(read_file(simulation.scratch("old.dx")), "earlier work");
  simulation.run("run 1 post no");
  EXPECT_THAT(read_file(simulation.scratch("old.dx")), HasSubstr("mean of 2 samples up to step 5"));
  // The second name of the old file shows that it was never written to.
  EXPECT_EQ(read_file(simulation.scratch("reader")), "earlier work");
}

TEST(Maps, NamesAskForCompressionOrForNoFile)
{
  Simulation simulation(charged_ions(), map_script());
  const InFolder folder(simulation.scratch(""));
  simulation.run("fix plain all se1p/map 1 1 1 plain.dx axial plain.txt radial NULL section NULL\n"
                 "fix packed all se1p/map 1 1 1 packed.dx.gz axial packed.txt.gz\nrun 0 post no\n"
                 "shell gunzip packed.dx.gz packed.txt.gz");
  MPI_Barrier(MPI_COMM_WORLD);
  EXPECT_THAT(read_file("plain.dx"), HasSubstr("gridpositions"));
  EXPECT_TRUE(read_file("packed.dx") == read_file("plain.dx"));
  EXPECT_TRUE(read_file("packed.txt") == read_file("plain.txt"));
  EXPECT_FALSE(std::filesystem::exists("NULL"));
}

TEST(Maps, FailOnAllRanksIfTheFolderHasGone)
{
  Simulation simulation(charged_ions(), map_script());
  const std::string folder = simulation.scratch("maps");
  simulation.run(text("shell mkdir ", folder, "\nfix map all se1p/map 1 1 1 ", folder,
                      "/map.dx\nshell rmdir ", folder));
  EXPECT_THAT(error_of([&] { simulation.run("run 0"); }), HasSubstr("cannot write"));
}

TEST(Maps, FollowTheEdgesOfOtherCells)
{
  for (const UnitCell &cell : {UnitCell(), UnitCell::slab(14.0, 17.0, -8.5),
                               UnitCell::bulk(12.0, 14.0, 17.0, 5.0, -4.0, 7.0)}) {
    SCOPED_TRACE(cell.periods());
    System system = random_cell(20, cell, 12.0, 3);
    system.charges.charge[0] = 3.0;
    Simulation simulation(system, map_script());
    simulation.run("fix m all se/map 1 1 1 " + simulation.scratch("map.dx") +
                   " smooth 1.5\nthermo_style custom f_m[1][1] c_m_axial[1][1] "
                   "c_m_section[1][1]\nrun 0 post no");
    const auto exact_at = [&](const Vec3 &x) {
      return gaussian_potential(system, cell.periods() == 0 ? x : Vec3{x[2], x[1], x[0]}, 1.5);
    };
    const DxFile map(simulation.scratch("map.dx"));
    const auto point = [&](const Vec3 &index) {
      Vec3 x = map.origin;
      for (int edge = 0; edge < 3; ++edge)
        for (int axis = 0; axis < 3; ++axis) x[axis] += index[edge] * map.deltas[edge][axis];
      return x;
    };
    const auto &[nx, ny, nz] = map.count;
    for (unsigned n = 0; n < map.values.size(); n += 1 + nx * ny * nz / 23) {
      const unsigned i = n / nz / ny, j = n / nz % ny, k = n % nz;
      EXPECT_NEAR(map.values[n] / volts, exact_at(point({1.0 * i, 1.0 * j, 1.0 * k})), 1e-6);
    }

    // The ring of radius 4 in the sixth layer.
    const Vec3 centre = point({0.5 * (nx - 1), 0.5 * (ny - 1), 5.0});
    double ring = 0.0;
    for (int n = 0; n < 24; ++n)
      ring += exact_at({centre[0] + 4.0 * std::cos(M_PI * n / 12),
                        centre[1] + 4.0 * std::sin(M_PI * n / 12), centre[2]}) /
          24;
    EXPECT_NEAR(simulation.value(text("c_m_section[", 4 * nz + 6, "][3]")) / volts, ring, 1e-6);
    EXPECT_NEAR(simulation.value("c_m_axial[6][1]"), centre[2], 1e-9);
    EXPECT_NEAR(simulation.value("c_m_axial[6][2]") / volts, exact_at(centre), 1e-6);
  }
}

// Over a whole layer, each charge acts as a sheet with a Gaussian profile.
TEST(Maps, TheProfileAcrossASlabIsThatOfChargedSheets)
{
  const System system = random_cell(21, UnitCell::slab(14.0, 17.0, 3.0), 12.0, 4);
  for (int normal = 0; normal < 3; ++normal) {
    Simulation simulation(system, map_script(normal));
    simulation.run(
        "fix m all se/map 1 1 1 NULL smooth 2\nthermo_style custom c_m_axial[1][1]\nrun 0 post no");
    for (const int layer : {1, 7, 14}) {
      const double height = simulation.value(text("c_m_axial[", layer, "][1]")),
                   width = 2.0 * std::sqrt(2.0);
      double exact = 0.0;
      for (std::size_t i = 0; i < system.size(); ++i) {
        const double u = (height - system.charges.position[i][0]) / width;
        exact -= 2.0 * M_PI / (14.0 * 17.0) * system.charges.charge[i] * width *
            (u * std::erf(u) + std::exp(-u * u) / std::sqrt(M_PI));
      }
      EXPECT_NEAR(simulation.value(text("c_m_axial[", layer, "][4]")) / volts, exact, 1e-6);
    }
  }
}

}    // namespace se1p::testing
