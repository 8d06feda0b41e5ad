# Defines se1p_core, the solver, from SE1P_PACKAGE_DIR. The includer links it to an MPI.

include(${CMAKE_CURRENT_LIST_DIR}/SE1PDependencies.cmake)
find_path(SE1P_BOOST_INCLUDE_DIR boost/math/special_functions/bessel.hpp)
if(NOT SE1P_BOOST_INCLUDE_DIR)
  se1p_missing("the headers of Boost" libboost-dev boost-devel libboost-headers)
endif()
find_path(SE1P_EIGEN_INCLUDE_DIR Eigen/Cholesky PATH_SUFFIXES eigen3)
if(NOT SE1P_EIGEN_INCLUDE_DIR)
  se1p_missing("the headers of Eigen" libeigen3-dev eigen3-devel eigen)
endif()

file(GLOB_RECURSE se1p_core_sources CONFIGURE_DEPENDS ${SE1P_PACKAGE_DIR}/core/*.cpp)
# These include themselves, once for each instruction set. The slowest to compile start first.
set(se1p_kernels pairs/pair_kernels mesh/gridding/narrow_kernels mesh/gridding/wide_kernels
    green/line_sums mesh/gridding/site_kernel pairs/search_kernel pairs/copy_kernel
    green/screened_coulomb bonded/bonded_kernel many_body/tersoff_kernel many_body/rebo_kernel
    mesh/transform/line_kernels shake/shake_kernel math/matrix_product math/instruction_set)
list(TRANSFORM se1p_kernels REPLACE ".+" "${SE1P_PACKAGE_DIR}/core/\\0.cpp")
set_source_files_properties(${se1p_kernels} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
list(REMOVE_ITEM se1p_core_sources ${se1p_kernels})
list(PREPEND se1p_core_sources ${se1p_kernels})
add_library(se1p_core STATIC ${se1p_core_sources})
add_library(SE1P::core ALIAS se1p_core)
set_target_properties(se1p_core PROPERTIES EXPORT_NAME core POSITION_INDEPENDENT_CODE ON)
# Most of a file's time goes into the headers of Boost and the standard library.
set_target_properties(se1p_core PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 40)
target_compile_features(se1p_core PUBLIC cxx_std_17)
target_include_directories(se1p_core PUBLIC $<BUILD_INTERFACE:${SE1P_PACKAGE_DIR}>)
target_include_directories(se1p_core SYSTEM PUBLIC $<BUILD_INTERFACE:${SE1P_BOOST_INCLUDE_DIR}>
                           $<BUILD_INTERFACE:${SE1P_EIGEN_INCLUDE_DIR}>)
target_link_libraries(se1p_core PUBLIC OpenMP::OpenMP_CXX PRIVATE SE1P::fftw hwy::hwy)
# The kernels need a vector length that is known when they are compiled. SSSE3 adds nothing for them.
target_compile_definitions(se1p_core PRIVATE
  "HWY_DISABLED_TARGETS=(HWY_SSSE3|HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV)")
if(SE1P_SANITIZE)
  # Marking the lifetime of every temporary vector would take minutes to compile and to run.
  set_property(SOURCE ${se1p_kernels} PROPERTY COMPILE_OPTIONS -fno-sanitize-address-use-after-scope)
  # Instrumented, these kernels would take a quarter of an hour to compile for all instruction sets.
  set_property(SOURCE ${SE1P_PACKAGE_DIR}/core/pairs/pair_kernels.cpp APPEND PROPERTY COMPILE_OPTIONS
               -O0 -DHWY_COMPILE_ONLY_STATIC)
endif()
