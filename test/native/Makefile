# Builds the driver into OUT with the flags in EXTRA. Run from the top of the package.
SOURCES := $(filter-out native/addon/%,$(wildcard native/*/*.cpp test/native/*.cpp))
OBJECTS := $(SOURCES:%.cpp=$(OUT)/%.o)
FLAGS := -std=c++17 -O1 -g1 -pthread -ffp-contract=off -fno-omit-frame-pointer \
	-fno-sanitize-recover=all $(EXTRA)

$(OUT)/driver: $(OBJECTS)
	$(CXX) $(FLAGS) -o $@ $^

$(OUT)/%.o: %.cpp test/native/Makefile scripts/sanitize scripts/test-arm64
	mkdir -p $(@D)
	$(CXX) $(FLAGS) -Inative -MMD -MP -c -o $@ $<

-include $(OBJECTS:.o=.d)
