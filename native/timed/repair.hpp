#pragma once

#include "timed/timetable.hpp"

namespace sortie::timed {

// Drops from the changed sorties the stops that they may not visit, and adds them to `dropped`.
void remove_barred(Timetable& table, std::vector<int>& dropped);

// Drops the stops that give least for their time until every changed sortie fits, and adds them to
// `dropped`. The `spared` target goes last.
void repair(Timetable& table, std::vector<int>& dropped, int spared = Timetable::kNone);

}  // namespace sortie::timed
