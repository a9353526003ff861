# Builds the driver into OUT with the flags in SANITIZERS. Run from the top of the package.
SOURCES := $(wildcard native/*/*.cpp test/native/*.cpp)
OBJECTS := $(SOURCES:%.cpp=$(OUT)/%.o)
FLAGS := -std=c++17 -O1 -g1 -pthread -ffp-contract=off -fno-omit-frame-pointer \
	-fno-sanitize-recover=all $(SANITIZERS)

$(OUT)/driver: $(OBJECTS)
	$(CXX) $(FLAGS) -o $@ $^

$(OUT)/%.o: %.cpp test/native/Makefile scripts/sanitize
	mkdir -p $(@D)
	$(CXX) $(FLAGS) -Inative -MMD -MP -c -o $@ $<

-include $(OBJECTS:.o=.d)
