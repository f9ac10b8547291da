#include "run_loops.hpp"
#include "system_bus.hpp"

namespace acolyte::machine {

template <>
void SystemBus<true>::run_instructions(BusContext& context, u64 /*end_tstate*/) {
    with_cpu(context, [](auto& cpu) { cpu.step(); });
}

void run_hooked_step(Machine& machine, Hooks& hooks) {
    SystemBus<true>::run(machine, machine.now(), &hooks);
}

} // namespace acolyte::machine
