#pragma once

#include "kernels/compute/memory.hpp"

#include <cstdint>
#include <span>
#include <string>
#include <vector>

namespace optiscope {

struct TableColumn {
    /// As in the file; empty without a header.
    std::string title;
    /// Names, dates, row numbers: not used unless asked for.
    bool isLabel = false;
    /// Why it cannot be used, with the line and the fix; empty if every cell is a number.
    std::string fault = {};
};

/// Numbers in blocks of rows, column after column within each block. A block fits the cache, and the table
/// grows without ever being copied.
class Table {
public:
    static constexpr int blockRows = 1024;
    static constexpr int maxColumns = 1000;
    static constexpr std::int64_t maxNumbers = 1'000'000'000;

    /// Throws InputError for too many columns.
    explicit Table(std::vector<TableColumn> columns);

    /// Throws InputError if a table of this size is over the limit, or would not fit in memory.
    static void checkSize(double rows, int columns);

    /// Finite numbers, one for each column.
    void append(std::span<const double> row);
    void noteFault(int column, const std::string& fault) { columns_[column].fault = fault; }
    /// After the last row.
    void finish();

    const std::vector<TableColumn>& columns() const { return columns_; }
    int columnCount() const { return int(columns_.size()); }
    std::int64_t rowCount() const { return rows_; }
    int blockCount() const { return int(blocks_.size()); }
    int rowsIn(int block) const;
    /// blockRows numbers; those after the table's last row are 0.
    const double* cells(int block, int column) const {
        return static_cast<const double*>(blocks_[block].get()) + column * blockRows;
    }
    double at(std::int64_t row, int column) const {
        return cells(int(row / blockRows), column)[row % blockRows];
    }

    /// Of the numbers alone, so saving the file in another form does not change it.
    std::uint64_t checksum() const { return checksum_; }
    /// R of the QR factorisation of all columns and then a column of ones: square, column after column.
    /// It has the same sums of products as the table, whichever columns a linear fit picks.
    const std::vector<double>& triangle() const { return triangle_; }
    /// The root of the sum of a column's squares.
    double lengthOf(int column) const;

private:
    void reduceLastBlock();

    std::vector<TableColumn> columns_;
    /// Aligned, so that no vector load straddles two cache lines.
    std::vector<Memory> blocks_;
    std::int64_t rows_ = 0;
    std::uint64_t checksum_ = 0;
    std::vector<double> triangle_;
};

} // namespace optiscope
