#include "lockstep/rtl_chip.h"

#include <cstring>

#include "verilated_vcd_c.h"

#include "rtl_parts.h"

struct rtl_chip {
    virtual ~rtl_chip() = default;
    virtual void eval() = 0;
    virtual VerilatedVcdC &vcd() = 0;
};

namespace {

struct single_thread_context : VerilatedContext {
    single_thread_context() {
        threads(1);
        traceEverOn(true);
    }
};

template <class Top> class design final : public rtl_chip {
  public:
    explicit design(rtl_ports *ports) {
        *ports = {&top.powered,
                  &top.por_works,
                  &top.wake_address,
                  &top.wake_registers,
                  top.wake_ddram.data(),
                  &top.oscillator,
                  &top.oscin,
                  &top.scl,
                  &top.sd,
                  &top.csb,
                  &top.inhb,
                  &top.ack,
                  top.com,
                  top.seg,
                  &top.address,
                  &top.scan,
                  &top.slot,
                  &top.blink_dark,
                  &top.registers,
                  &top.receiver,
                  top.ddram.data()};
        top.trace(&file, 99);
    }
    void eval() override {
        top.eval();
    }
    VerilatedVcdC &vcd() override {
        return file;
    }

  private:
    single_thread_context context;
    Top top{&context};
    VerilatedVcdC file;
};

} // namespace

rtl_chip *rtl_chip_create(const char *part, rtl_ports *ports) {
#define RTL_PART(name, Top)                                                                        \
    if (std::strcmp(part, name) == 0)                                                              \
        return new design<Top>(ports);
    RTL_PARTS
    return nullptr;
}

void rtl_chip_destroy(rtl_chip *chip) {
    delete chip;
}

void rtl_chip_eval(rtl_chip *chip) {
    chip->eval();
}

bool rtl_chip_trace(rtl_chip *chip, const char *path) {
    chip->vcd().open(path);
    return chip->vcd().isOpen();
}

void rtl_chip_dump(rtl_chip *chip, uint64_t time_ns) {
    chip->vcd().dump(time_ns);
}
