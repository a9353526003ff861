#include "search/search.hpp"

#include "search/evolution.hpp"
#include "search/tiny.hpp"

namespace sortie::search {

Routes solve(const Problem& problem, const Routes& initial, const Options& options,
             const Deadline& deadline) {
  const Instance instance(problem);
  if (is_tiny(instance)) return instance.exported(solve_tiny(instance));
  return instance.exported(Evolution(instance, options, deadline).run(instance.imported(initial)));
}

}  // namespace sortie::search
