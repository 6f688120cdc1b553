#pragma once

#include "kernels/compute/portable.hpp"

#include <type_traits>

namespace optiscope {

template <class... Types>
struct TypeList {
    template <class Type>
    static constexpr int indexOf() {
        int index = 0;
        return ((++index, std::is_same_v<Type, Types>) || ...) ? index - 1 : -1;
    }

    /// Calls visitor.template operator()<Type>() for the type at `index`.
#ifdef __CUDACC__
#pragma nv_exec_check_disable
#endif
    template <class Visitor>
    OPTISCOPE_PORTABLE static void visit(int index, Visitor&& visitor) {
        int at = 0;
        (void)((at++ == index && (visitor.template operator()<Types>(), true)) || ...);
    }
};

} // namespace optiscope
