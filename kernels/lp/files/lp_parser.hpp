#pragma once

#include "kernels/lp/files/lp_tokens.hpp"

#include <span>

namespace optiscope::lp {

/// The grammar of both dialects: lp_expressions.cpp reads sums, lp_reader.cpp sections and statements, and
/// lp_assembly.cpp puts the model together.
class LpParser {
public:
    LpParser(std::string_view text, Dialect dialect, ModelLimits limits = {})
        : tokens_(text, dialect), dialect_(dialect), limits_(limits) {}

    ReadModel parse();

    /// After `parse`, the text of the objective and then of each row.
    std::vector<std::string_view> statements;

    enum class Section : std::uint8_t {
        None,
        Objective,
        Constraints,
        Bounds,
        Integers,
        Binaries,
        Semicontinuous,
        Sos,
        End
    };

private:
    using Kind = LpToken::Kind;

    struct Term {
        int column = 0;
        double factor = 0;
    };
    /// Its terms are those of `terms_` from `first` to `last`.
    struct Sum {
        std::size_t first = 0;
        std::size_t last = 0;
        double constant = 0;

        bool isConstant() const { return first == last; }
    };
    /// Where a line end stops a sum that could go on.
    enum class LineEnd : std::uint8_t { Stops, StopsAConstant, IsABlank };

    bool onBlackboard() const { return dialect_ == Dialect::Blackboard; }
    Section sectionAhead() const;
    bool labelAhead() const {
        return tokens_.next().kind == Kind::Colon && tokens_.now().kind <= Kind::Number;
    }
    void enterSection();
    void readObjective();
    void readStatement();
    bool readDeclaration();
    void readConstraint();
    bool isSignRestriction(const Sum& sum, double lower, double upper, bool twoSided) const;
    void addRow(std::string_view label, const Sum& sum, double lower, double upper);
    void setBounds(int column, double lower, double upper, bool setsLower, bool setsUpper);
    void readListedName();
    void finishColumns();
    void nameRows();
    void foldRangeColumns();

    int columnNamed(std::string_view name);
    int takeColumn();
    double takeConstant();
    Sum readSum(LineEnd lineEnd);
    Sum readProduct(LineEnd lineEnd);
    Sum readFactor();
    void scale(Sum& sum, double factor, bool divide);
    std::span<Term> termsOf(const Sum& sum) {
        return std::span(terms_).subspan(sum.first, sum.last - sum.first);
    }

    LpTokens tokens_;
    Dialect dialect_;
    ModelLimits limits_;
    Section section_ = Section::None;
    ReadModel read_;
    NameIndex columnIndex_;
    NameIndex rowIndex_;
    std::vector<Term> terms_;
    std::vector<MatrixEntry> entries_;
    std::vector<bool> lowerGiven_;
    std::vector<int> semicontinuous_;
    int depth_ = 0;
};

} // namespace optiscope::lp
