# One file a stage. Each file's tests are in the suite of the same name.

file(GLOB_RECURSE sources CONFIGURE_DEPENDS test_*.cpp)
list(FILTER sources EXCLUDE REGEX "test_allocation|test_threaded_fftw")
add_executable(test_core ${sources})
set_target_properties(test_core PROPERTIES UNITY_BUILD ON)
target_compile_options(test_core PRIVATE -O1) # the tests take longer to compile than to run
target_link_libraries(test_core PRIVATE se1p_test_main hwy::hwy)

if(SE1P_SANITIZE) # there, these take long to repeat what shorter tests do
  set(left_out_of_FieldSum -FieldSum.MeetsTheRequest*)
  set(left_out_of_AccuracyControl -AccuracyControl.ASteadyLiquid*)
  set(left_out_of_Periodicity -Periodicity.TheRequestHolds*:*NearlyEmpty*:*FiniteStrain)
  set(left_out_of_Prolate -Prolate.TheRequestHolds*)
  set(left_out_of_Ordered -Ordered.TheRequestHolds*:*Coarsened*)
  set(left_out_of_PairSum -PairSum.ThreadsGiveTheSameBits*)
  set(left_out_of_ProcessGridSearch -*InOtherCells)
endif()
foreach(suite EwaldFree Window Gridder AxialTransform PlaneConvolution Multipliers Layout NeighborSample Tuning
              SpecialFunctions ScreenedCoulomb Ranges MeshPlan Solver Following Distributed
              CellList Grouping Links AccuracyControl CoulombPolynomial PairSum PairTable
              Probing FieldSum PotentialMap Routes ProcessGridSearch SinglePrecision Threads TileBlocks
              AtomList ShakeKernel Order Ordered Sparse Layers Periodicity Prolate CoarseToFine Predictor
              ElectrodeSolver ManyBodySum BondedSum)
  se1p_test(core.${suite} test_core FILTER ${suite}.*${left_out_of_${suite}} LABELS core)
endforeach()
set(rank_counts 2)
if(NOT SE1P_SANITIZE) # there, more ranks than cores take minutes
  list(APPEND rank_counts 3 5)
endif()
foreach(ranks IN LISTS rank_counts)
  se1p_test(core.Distributed.${ranks}-ranks test_core RANKS ${ranks} FILTER Distributed.*:ManyRanks.*
            LABELS core)
endforeach()
if(NOT SE1P_SANITIZE)
  se1p_test(core.ElectrodeSolver.3-ranks test_core RANKS 3 FILTER ElectrodeSolver.Needs*:ElectrodeSolver.Stops* LABELS core)
  se1p_test(core.Distributed.4-ranks-on-2-nodes test_core RANKS 4 FILTER Distributed.*:ManyRanks.ANode*
            LABELS core ENVIRONMENT ${two_nodes})
  se1p_test(core.PublishedMelt test_core FILTER PublishedMelt.* LABELS core)
  se1p_test(core.Analysis.3-ranks test_core RANKS 3 FILTER FieldSum.Follows*:PotentialMap.* LABELS core)
endif()
set_tests_properties(core.Gridder core.MeshPlan core.Solver core.Following core.Links
                     core.Distributed.2-ranks
                     PROPERTIES LABELS "core;back-end")

if(NOT SE1P_SANITIZE)
  # The plans that FFTW has made undefined cannot be freed, which the sanitizers would report.
  find_library(FFTW3_THREADS_LIBRARY fftw3_omp REQUIRED)
  find_library(FFTW3F_THREADS_LIBRARY fftw3f_omp REQUIRED)
  add_executable(test_threaded_fftw test_threaded_fftw.cpp)
  target_link_libraries(test_threaded_fftw PRIVATE se1p_test_main ${FFTW3_THREADS_LIBRARY}
                        ${FFTW3F_THREADS_LIBRARY} SE1P::fftw)
  foreach(prefix fftw fftwf)
    target_link_options(test_threaded_fftw PRIVATE
      LINKER:--wrap=${prefix}_plan_guru64_dft,--wrap=${prefix}_execute_dft,--wrap=${prefix}_destroy_plan)
  endforeach()
  se1p_test(core.ThreadedFftw test_threaded_fftw LABELS core)

  # It replaces malloc, as the sanitizers do.
  add_executable(test_allocation test_allocation.cpp)
  target_link_libraries(test_allocation PRIVATE se1p_test_main)
  se1p_test(core.Allocation test_allocation LABELS core)
endif()
