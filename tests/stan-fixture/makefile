# The Stan fixture: real Stan behind the make interface that jthr drives. It is not CmdStan; see README.md.

# jthr reads an install's version from this line. It is the version of the Stan library inside.
CMDSTAN_VERSION := 2.32.2

O ?= 2
PRECOMPILED_HEADERS ?= true
-include make/local

STAN := packages/lib/R/site-library/StanHeaders/include
TBB := stan/lib/stan_math/lib/tbb
FLAGS := -std=c++17 -O$(O) -w -pipe -D_REENTRANT -DTBB_INTERFACE_NEW -DBOOST_DISABLE_ASSERTS \
  -I $(STAN)/src -I $(STAN) -I packages/include/eigen3 -I packages/include $(CXXFLAGS)

ifeq ($(PRECOMPILED_HEADERS),true)
HEADER := src/model.hpp.gch
endif

.SUFFIXES:
.DELETE_ON_ERROR:
.PHONY: build
build: src/main.o $(HEADER)

src/main.o: src/main.cpp src/arguments.hpp
	$(CXX) $(FLAGS) -c -o $@ $<

src/model.hpp.gch: src/model.hpp
	$(CXX) $(FLAGS) -x c++-header -o $@ $<

%: %.stan src/main.o $(HEADER)
	bin/stanc $(STANCFLAGS) --o=$*.hpp $<
	$(CXX) $(FLAGS) -include src/model.hpp -c -x c++ -o $*.o $*.hpp
	$(CXX) -o $@ $*.o src/main.o -L $(TBB) -Wl,-rpath,$(abspath $(TBB)) -ltbb -pthread

print-%:
	@echo '$* = $($*)'
