#include "recording_bus.hpp"

namespace acolyte::test {

void step(TestCpu& cpu) {
    cpu.step();
}

void interrupt(TestCpu& cpu) {
    cpu.interrupt();
}

} // namespace acolyte::test
