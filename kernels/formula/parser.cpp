#include "kernels/formula/function_names.hpp"
#include "kernels/formula/syntax.hpp"
#include "kernels/formula/tokens.hpp"

#include <algorithm>
#include <utility>

namespace optiscope::formula {
namespace {

template <class... Operands>
Syntax callOf(std::string name, TextSpan span, Operands... operands) {
    Syntax call{Syntax::Kind::Call, std::move(name), span};
    ((call.span = {std::min(call.span.begin, operands.span.begin),
                   std::max(call.span.end, operands.span.end)}),
     ...);
    (call.operands.push_back(std::move(operands)), ...);
    return call;
}

/// Recursive descent, from the loosest binding to the tightest.
class Parser {
public:
    explicit Parser(std::string_view text) : text_(text), tokens_(tokenise(text)) {}

    Syntax run() {
        Syntax whole = conditional();
        if (next().kind != Token::Kind::End) {
            refuse(next().span,
                   at(")") || at("]") ? "this bracket closes nothing"
                   : at(",") ? "a comma only separates a function's arguments; write decimals with a point"
                             : "an operator is missing before this");
        }
        return whole;
    }

private:
    const Token& next() const { return tokens_[position_]; }
    const Token& take() { return tokens_[position_++]; }
    const Token& previous() const { return tokens_[position_ - 1]; }
    bool at(std::string_view text) const { return next().kind != Token::Kind::Number && next().text == text; }
    bool accept(std::string_view text) { return at(text) && (take(), true); }

    [[noreturn]] void refuse(TextSpan span, const std::string& reason) const {
        throw FormulaError(text_, span, reason);
    }

    void close(std::string_view closer, const Token& opener) {
        if (!accept(closer)) {
            const bool unfinished = next().kind == Token::Kind::End;
            refuse(unfinished ? opener.span : next().span,
                   unfinished ? "this \"" + opener.text + "\" has no \"" + std::string(closer) + '"'
                   : at(",")  ? "a comma cannot stand here; write decimals with a point"
                              : "\"" + std::string(closer) + "\" is expected here");
        }
    }

    /// Every way in which the grammar refers back to itself comes through here.
    Syntax nested(Syntax (Parser::*rule)()) {
        if (++nesting_ > maxNesting) {
            refuse(next().span, "the formula is nested more than " + std::to_string(maxNesting) + " deep");
        }
        Syntax inner = (this->*rule)();
        --nesting_;
        return inner;
    }

    Syntax enclosed(const Token& opener, std::string_view closer) {
        const bool wasInBars = std::exchange(inBars_, closer == "|");
        Syntax inner = nested(&Parser::conditional);
        inBars_ = wasInBars;
        close(closer, opener);
        inner.span = {opener.span.begin, previous().span.end};
        return inner;
    }

    Syntax conditional() {
        Syntax condition = disjunction();
        if (!at("?")) {
            return condition;
        }
        const Token& mark = take();
        Syntax whenTrue = enclosed(mark, ":");
        return callOf("if", mark.span, std::move(condition), std::move(whenTrue),
                      nested(&Parser::conditional));
    }

    /// Two bars in a row, outside of |…|.
    bool atDoubleBar() const {
        return at("|") && !inBars_ && tokens_[position_ + 1].text == "|" &&
               tokens_[position_ + 1].span.begin == next().span.end;
    }

    Syntax disjunction() {
        Syntax left = conjunction();
        while (at("or") || atDoubleBar()) {
            position_ += at("or") ? 1 : 2;
            const TextSpan span = previous().span;
            left = callOf("or", span, std::move(left), conjunction());
        }
        return left;
    }

    Syntax conjunction() {
        Syntax left = negation();
        while (at("and")) {
            const TextSpan span = take().span;
            left = callOf("and", span, std::move(left), negation());
        }
        return left;
    }

    Syntax negation() {
        if (!at("not")) {
            return comparison();
        }
        const TextSpan span = take().span;
        return callOf("not", span, nested(&Parser::negation));
    }

    bool atComparison() const { return at("<") || at("<=") || at(">") || at(">=") || at("==") || at("!="); }

    /// "a < b < c" is "a < b and b < c".
    Syntax comparison() {
        Syntax left = sum();
        if (!atComparison()) {
            return left;
        }
        const Token& relation = take();
        Syntax first = callOf(relation.text, relation.span, std::move(left), sum());
        if (!atComparison()) {
            return first;
        }
        const Token& second = take();
        // A chain in the middle of a chain would double the formula at each level.
        if (lastChainAt_ > relation.span.begin) {
            refuse(second.span, "a chain of comparisons cannot hold another; join them with \"and\"");
        }
        lastChainAt_ = second.span.begin;
        Syntax middle = first.operands[1];
        return callOf("and", second.span, std::move(first),
                      callOf(second.text, second.span, std::move(middle), sum()));
    }

    Syntax sum() {
        Syntax left = product();
        while (at("+") || at("-")) {
            const Token& sign = take();
            left = callOf(sign.text, sign.span, std::move(left), product());
        }
        return left;
    }

    /// "2x", "2(x + 1)", "x y"; but not "x 2", which is more likely a slip.
    bool atImpliedFactor() const {
        return (next().kind == Token::Kind::Name && !at("and") && !at("or") && !at("not")) || at("(") ||
               at("√") || (at("|") && !inBars_ && !atDoubleBar()) ||
               (next().kind == Token::Kind::Number && previous().text == ")");
    }

    Syntax product() {
        Syntax left = signedFactor();
        while (at("*") || at("/") || at("%") || atImpliedFactor()) {
            const TextSpan span = next().span;
            const char* name = accept("/") ? "/" : accept("%") ? "mod" : (accept("*"), "*");
            left = callOf(name, span, std::move(left), signedFactor());
        }
        return left;
    }

    /// The sign binds more loosely than a power: "-x^2" is -(x²).
    Syntax signedFactor() {
        if (accept("+")) {
            return nested(&Parser::signedFactor);
        }
        if (at("-") || at("√")) {
            const Token& sign = take();
            return callOf(sign.text == "-" ? "-" : "sqrt", sign.span, nested(&Parser::signedFactor));
        }
        return raised(primary());
    }

    Syntax raised(Syntax base) {
        if (!at("^")) {
            return base;
        }
        const TextSpan span = take().span;
        return callOf("pow", span, std::move(base), nested(&Parser::signedFactor));
    }

    Syntax primary() {
        if (next().kind == Token::Kind::End) {
            refuse(position_ > 0 ? previous().span : next().span,
                   position_ > 0 ? "something must follow this" : "the formula is empty");
        }
        const Token& token = take();
        if (token.kind == Token::Kind::Number) {
            return {Syntax::Kind::Number, {}, token.span, {}, token.number};
        }
        if (token.kind == Token::Kind::Name) {
            return named(token);
        }
        if (token.text == "(" || token.text == "[") {
            return enclosed(token, token.text == "(" ? ")" : "]");
        }
        if (token.text == "|") {
            return callOf("abs", token.span, enclosed(token, "|"));
        }
        refuse(token.span, "a number, a variable or a bracket is expected here");
    }

    Syntax named(const Token& token) {
        const std::string function = functionNamed(token.text);
        if (!function.empty() && (at("(") || (at("^") && tokens_[position_ + 1].kind == Token::Kind::Number &&
                                              tokens_[position_ + 2].text == "("))) {
            return functionCall(function, token);
        }
        if (at("[")) {
            Syntax element = callOf(token.text, token.span, enclosed(take(), "]"));
            element.kind = Syntax::Kind::Element;
            return element;
        }
        return {Syntax::Kind::Name, token.text, token.span};
    }

    Syntax functionCall(const std::string& function, const Token& name) {
        // "sin²(x)" is sin(x)², but "sin⁻¹(x)" could mean two things.
        const Token* exponent = accept("^") ? &take() : nullptr;
        if (exponent && exponent->number < 0) {
            refuse(exponent->span, "write the inverse as asin(x), or the reciprocal as 1/sin(x)");
        }
        const Token& opener = take();
        const bool wasInBars = std::exchange(inBars_, false);
        Syntax call{Syntax::Kind::Call, function, name.span};
        const bool loop = function == "sum" || function == "prod";
        if (loop && next().kind == Token::Kind::Name && tokens_[position_ + 1].text == "==") {
            call.operands.push_back(primary());
            take();
        }
        do {
            call.operands.push_back(nested(&Parser::conditional));
        } while (accept(",") || (loop && (accept("..") || accept(":"))));
        inBars_ = wasInBars;
        close(")", opener);
        call.span.end = previous().span.end;
        if (loop) {
            arrangeLoop(call);
        }
        if (!exponent) {
            return call;
        }
        return callOf("pow", exponent->span, std::move(call),
                      Syntax{Syntax::Kind::Number, {}, exponent->span, {}, exponent->number});
    }

    void arrangeLoop(Syntax& loop) const {
        auto& operands = loop.operands;
        if (operands.size() == 3 || operands.size() > 4 ||
            (operands.size() > 1 && operands[0].kind != Syntax::Kind::Name)) {
            refuse(loop.span,
                   "write " + loop.name + "(x[i]^2), or with a range, " + loop.name + "(i = 1..n, x[i]^2)");
        }
        std::rotate(operands.begin(), operands.end() - 1, operands.end());
        loop.kind = Syntax::Kind::Loop;
    }

    std::string_view text_;
    std::vector<Token> tokens_;
    std::size_t position_ = 0;
    int nesting_ = 0;
    int lastChainAt_ = -1;
    bool inBars_ = false;
};

} // namespace

Syntax parse(std::string_view text) {
    return Parser(text).run();
}

} // namespace optiscope::formula
