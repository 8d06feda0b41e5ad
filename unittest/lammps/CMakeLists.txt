# These tests drive a real LAMMPS, which loads the plugin as it does for users.

find_package(yaml-cpp REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
set(serial_suites Accuracy Sweep Published Examples Drift Manual ElectrodeInput SplitChoice
                  Capacitances SimdElectrodeInput)
set(parallel_suites Keywords ExactPair Observables Tip4p ChangingAtoms ChangingBox RunModes Lifetime
                    BadInput WholeRun PairError SimdProperty SimdStyles Electrodes Potentials Maps
                    SplitMolecules SimdShake Shortcuts Warnings ManyBody GroupGroup Boundaries PppmSimd
                    SimdElectrodes ElectrodeDynamics Momentum Energy RandomScripts OtherSolvers
                    Tabulated FrozenWall Rdf NoCliffs BondOrder Bonded)
if(SE1P_OLD_STRING_ABI)
  # These call C++ code of the host or the plugin, which the system's GoogleTest cannot share.
  list(FILTER sources EXCLUDE REGEX "test_force_styles|test_host_check|test_failures|test_unknown_styles")
else()
  list(APPEND serial_suites HostCheck Failures UnknownStyles)
  list(APPEND parallel_suites ForceStyles)
  set(styles $<LINK_LIBRARY:WHOLE_ARCHIVE,se1p_styles>)
endif()

add_executable(test_lammps ${sources})
set_target_properties(test_lammps PROPERTIES UNITY_BUILD ON)
target_compile_options(test_lammps PRIVATE -O0) # the time is spent in LAMMPS
add_dependencies(test_lammps se1pplugin)
target_link_libraries(test_lammps PRIVATE se1p_test_main se1p_lammps_headers ${styles}
                      ${SE1P_LAMMPS_LIBRARY} yaml-cpp)
cmake_path(GET SE1P_LAMMPS_LIBRARY PARENT_PATH host_folder)
target_compile_definitions(test_lammps PRIVATE LAMMPS_LIB_MPI
                           "SE1P_HOST_POTENTIALS=\"${host_folder}/share/lammps/potentials\"")
# As an RPATH, unlike a RUNPATH, this also lets the library of LAMMPS find its MPI.
target_link_options(test_lammps PRIVATE LINKER:--disable-new-dtags)

foreach(suite IN LISTS serial_suites)
  se1p_test(lammps.${suite} test_lammps FILTER ${suite}.* LABELS lammps)
endforeach()
foreach(suite IN LISTS parallel_suites)
  se1p_test(lammps.${suite} test_lammps FILTER ${suite}.* LABELS lammps)
  se1p_test(lammps.${suite}.2-ranks test_lammps RANKS 2 FILTER ${suite}.* LABELS lammps)
endforeach()
se1p_test(lammps.SimdProperty.3-ranks test_lammps RANKS 3 FILTER SimdProperty.* LABELS lammps)
se1p_test(lammps.RandomScripts.3-ranks test_lammps RANKS 3 FILTER RandomScripts.* LABELS lammps)
se1p_test(lammps.SplitChoice.2-ranks test_lammps RANKS 2 FILTER SplitChoice.*Cutoff* LABELS lammps)
se1p_test(lammps.SimdShake.3-ranks test_lammps RANKS 3 FILTER SimdShake.*RandomGases LABELS lammps)
se1p_test(lammps.Electrodes.3-ranks test_lammps RANKS 3 FILTER Electrodes.HoldThe* LABELS lammps)
se1p_test(lammps.SimdElectrodes.3-ranks test_lammps RANKS 3 FILTER SimdElectrodes.HoldThe* LABELS lammps)
se1p_test(lammps.InstructionSet test_lammps FILTER InstructionSet.* LABELS lammps
          ENVIRONMENT SE1P_INSTRUCTION_SET=none)
foreach(set AVX2 SSE4 none)
  se1p_test(lammps.Walls.${set} test_lammps FILTER BondOrder.Random*:Bonded.Random* LABELS lammps
            ENVIRONMENT SE1P_INSTRUCTION_SET=${set} SE1P_SEEDS=13)
endforeach()
se1p_test(lammps.Parallel.4-ranks test_lammps RANKS 4 FILTER Parallel.* LABELS lammps)
se1p_test(lammps.WholeNode.12-ranks test_lammps RANKS 12 FILTER WholeNode.* LABELS lammps)
se1p_test(lammps.WholeNode.8-ranks-on-2-nodes test_lammps RANKS 8 FILTER WholeNode.* LABELS lammps
          ENVIRONMENT ${two_nodes})
se1p_test(lammps.Accuracy.2-ranks test_lammps RANKS 2 FILTER Accuracy.* LABELS lammps)
set_tests_properties(lammps.Accuracy lammps.Accuracy.2-ranks lammps.Sweep lammps.Published
                     lammps.Boundaries lammps.Observables lammps.Lifetime lammps.Manual lammps.Parallel.4-ranks
                     PROPERTIES LABELS "lammps;back-end")
