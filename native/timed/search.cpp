#include "timed/search.hpp"

#include "timed/evolution.hpp"

namespace sortie::timed {

Routes solve(const Problem& problem, const std::vector<Routes>& drafts,
             const search::Options& options, const Deadline& deadline) {
  const Instance instance(problem);
  if (instance.targets() == 0) return Routes(instance.sorties());
  std::vector<Routes> imported;
  for (const Routes& draft : drafts) imported.push_back(instance.imported(draft));
  if (imported.empty() || instance.calendar().spans_long())
    imported.emplace_back(instance.sorties());
  return instance.exported(Evolution(instance, options, deadline).run(imported));
}

}  // namespace sortie::timed
