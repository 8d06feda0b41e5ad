# These tests drive a real LAMMPS, which loads the plugin as it does for users.

find_package(yaml-cpp REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(test_lammps ${sources})
add_dependencies(test_lammps se1pplugin)
target_link_libraries(test_lammps PRIVATE se1p_test_main $<LINK_LIBRARY:WHOLE_ARCHIVE,se1p_styles>
                      ${SE1P_LAMMPS_LIBRARY} yaml-cpp)
target_compile_definitions(test_lammps PRIVATE LAMMPS_LIB_MPI SE1P_PLUGIN_DIR="${PROJECT_BINARY_DIR}")
# As an RPATH, unlike a RUNPATH, this also lets the library of LAMMPS find its MPI.
target_link_options(test_lammps PRIVATE LINKER:--disable-new-dtags)

foreach(suite Accuracy Sweep Published Examples Drift Manual HostCheck)
  se1p_test(lammps.${suite} test_lammps FILTER ${suite}.* LABELS lammps)
endforeach()
foreach(suite Keywords ExactPair Observables Tip4p ChangingAtoms ChangingBox RunModes Lifetime BadInput
              ForceStyles)
  se1p_test(lammps.${suite} test_lammps FILTER ${suite}.* LABELS lammps)
  se1p_test(lammps.${suite}.2-ranks test_lammps RANKS 2 FILTER ${suite}.* LABELS lammps)
endforeach()
se1p_test(lammps.Parallel.4-ranks test_lammps RANKS 4 FILTER Parallel.* LABELS lammps)
se1p_test(lammps.Accuracy.2-ranks test_lammps RANKS 2 FILTER Accuracy.* LABELS lammps)
set_tests_properties(lammps.Accuracy lammps.Accuracy.2-ranks lammps.Sweep lammps.Published
                     lammps.Observables lammps.Lifetime lammps.Parallel.4-ranks
                     PROPERTIES LABELS "lammps;back-end")
