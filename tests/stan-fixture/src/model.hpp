// What every translated program includes, in a file of its own so that it can be precompiled.
#include <stan/model/model_header.hpp>
