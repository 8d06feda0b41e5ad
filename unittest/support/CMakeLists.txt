# Test systems and independent sums, for the tests and the benchmarks.

add_library(se1p_support STATIC accuracy.cpp back_end.cpp cloud_wall.cpp ewald_free.cpp
            fourier_part.cpp lattice_sums.cpp many_ranks.cpp mpi_calls.cpp ordered_case.cpp random_case.cpp
            systems.cpp)
# It stands in for functions of MPI, so only those programs should get it that ask for the counts.
set_source_files_properties(mpi_calls.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
set(SE1P_TEST_PLUGIN_DIR ${PROJECT_BINARY_DIR} CACHE STRING "Where the tests find the plugin as they run")
set_source_files_properties(back_end.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON COMPILE_DEFINITIONS
  "SE1P_PLUGIN_DIR=\"${SE1P_TEST_PLUGIN_DIR}\";$<$<BOOL:${SE1P_KOKKOS}>:SE1P_KOKKOS>")
set_target_properties(se1p_support PROPERTIES UNITY_BUILD ON)
target_include_directories(se1p_support PUBLIC ${CMAKE_CURRENT_SOURCE_DIR}/..)
find_package(ZLIB REQUIRED)
target_link_libraries(se1p_support PUBLIC se1p_core $<TARGET_NAME_IF_EXISTS:se1p_kokkos>
                      PRIVATE ZLIB::ZLIB)
target_compile_definitions(se1p_support PUBLIC SE1P_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
