option(QUADRICONS_QUICK_LINK "Skip the slow optimisation of the linked engine" OFF)

file(GLOB bindings CONFIGURE_DEPENDS bindings/*.cpp)
add_executable(core ${bindings})
set_target_properties(core PROPERTIES SUFFIX .mjs RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_link_libraries(core PRIVATE quadricons)
target_compile_options(core PRIVATE -Oz -finline-functions)
target_link_options(core PRIVATE
  $<$<BOOL:${QUADRICONS_QUICK_LINK}>:-O1>
  --bind
  -fwasm-exceptions
  -sMODULARIZE
  -sEXPORT_ES6
  # The package hands over a compiled module, so this glue also runs in Node.
  -sENVIRONMENT=web,worker
  -sINCOMING_MODULE_JS_API=instantiateWasm
  -sEXPORTED_RUNTIME_METHODS=stackSave,stackRestore
  -sALLOW_MEMORY_GROWTH
  -sMAXIMUM_MEMORY=4GB
  # Searches keep their own stacks, on the heap.
  -sTOTAL_STACK=256KB
  # V8 optimises a function only between calls, so hot loops must stay functions of their own.
  -sBINARYEN_EXTRA_PASSES=--one-caller-inline-max-function-size=19
  -sFILESYSTEM=0
  -sDYNAMIC_EXECUTION=0)
