using System.Globalization;
using Lineup.Core.Files.Json;

namespace Lineup.Core.Files.OrderLists;

/// <summary>
/// Arithmetic on columns, such as <c>Quantity * [Cycle (s)] / Cavities</c>. It is data: numbers, headers, the four
/// operations and parentheses are all that it knows, and nothing in it is ever run as code.
/// </summary>
internal sealed class Formula
{
    private const int Longest = 500;
    private const int Deepest = 20;
    private const string Operators = "+-*/×÷()[]";

    // In postfix order: a number, a header or an operator.
    private readonly List<object> _steps = [];
    private readonly string _text;
    private int _at;

    private Formula(string text) => _text = text;

    public string Text => _text;

    public IEnumerable<string> Names => _steps.OfType<string>().Distinct();

    private char Next
    {
        get
        {
            while (_at < _text.Length && char.IsWhiteSpace(_text[_at]))
                _at++;
            return _at == _text.Length ? '\0' : _text[_at] switch { '×' => '*', '÷' => '/', var letter => letter };
        }
    }

    /// <summary>Null if the field is absent, or once its fault is recorded.</summary>
    public static Formula? Read(Field field)
    {
        if (field.Label() is not { } text)
            return null;
        var formula = new Formula(text.TrimStart('=', ' '));
        if (text.Length <= Longest && formula.ReadSum(0) && formula.Next == '\0' && formula._at == formula._text.Length)
            return formula;
        field.Fault("invalid", $"Found {field.Found}, which cannot be read from character {formula._at + 1}. Give at most {Longest} "
            + "characters of numbers, + - * / ( ) and headers in square brackets, as in \"[Quantity] * [Cycle (s)] / [Cavities]\".");
        return null;
    }

    /// <summary>Null if a header has no value.</summary>
    /// <exception cref="ArithmeticException">It divides by zero, or overflows.</exception>
    public decimal? Evaluate(Func<string, decimal?> valueOf)
    {
        Stack<decimal?> stack = [];
        foreach (var step in _steps)
        {
            if (step is not char operation)
            {
                stack.Push(step as decimal? ?? valueOf((string)step));
                continue;
            }
            var (right, left) = (stack.Pop(), stack.Pop());
            stack.Push(operation switch { '+' => left + right, '-' => left - right, '*' => left * right, _ => left / right });
        }
        return stack.Pop();
    }

    private bool ReadSum(int depth) => ReadChain('+', '-', () => ReadChain('*', '/', () => ReadOperand(depth)));

    private bool ReadChain(char one, char other, Func<bool> readPart)
    {
        if (!readPart())
            return false;
        while (Next is var operation && (operation == one || operation == other))
        {
            _at++;
            if (!readPart())
                return false;
            _steps.Add(operation);
        }
        return true;
    }

    private bool ReadOperand(int depth)
    {
        var (first, from) = (Next, _at);
        if (first == '(')
        {
            _at++;
            if (depth == Deepest || !ReadSum(depth + 1) || Next != ')')
                return false;
            _at++;
            return true;
        }
        if (first == '[')
        {
            // A header may have square brackets of its own.
            for (var open = 0; _at < _text.Length;)
            {
                open += _text[_at++] switch { '[' => 1, ']' => -1, _ => 0 };
                if (open == 0)
                    return Add(_text[(from + 1)..(_at - 1)].Trim());
            }
            return false;
        }
        while (_at < _text.Length && !Operators.Contains(_text[_at]))
            _at++;
        var word = _text[from.._at].Trim();
        if (!decimal.TryParse(word, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var number))
            return Add(word);
        _steps.Add(number);
        return true;
    }

    private bool Add(string name)
    {
        _steps.Add(name);
        return name.Length > 0;
    }
}
