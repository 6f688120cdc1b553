#pragma once

#include "kernels/search/search.hpp"

namespace optiscope {

struct SearchResult {
    StopReason stopReason;
    double bestValue;
    std::vector<double> bestPosition;
};

inline SearchResult resultOf(const Search& search) {
    return {search.stopReason(), search.bestValue(), search.bestPosition()};
}

/// The result of a search on standard output, for people or as JSON. An unfinished one was interrupted.
void printSearchText(const Search& search, const SearchResult& result, const SearchSettings& settings,
                     double seconds);
void printSearchJson(const Search& search, const SearchResult& result, const SearchSettings& settings,
                     double seconds);

} // namespace optiscope
