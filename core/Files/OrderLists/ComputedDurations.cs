using System.Text.Json.Nodes;
using Lineup.Core.Model;

namespace Lineup.Core.Files.OrderLists;

/// <summary>Computes one column of durations by its formula, from the list's columns and those of the rate table.</summary>
internal sealed class ComputedDurations
{
    private readonly OrderSheet _orders;
    private readonly RateTable? _rates;
    private readonly Target _target;
    private readonly Mapping _mapping;
    private readonly Dictionary<string, int> _listed = [];
    private readonly Dictionary<(string Sheet, int Column), Numbers> _numbers = [];
    private readonly Dictionary<(string Sheet, int Row, int Column), decimal?> _read = [];
    private readonly bool _isValid = true;
    private readonly bool _usesRates;

    public ComputedDurations(OrderSheet orders, RateTable? rates, Target target)
    {
        (_orders, _rates, _target, _mapping) = (orders, rates, target, target.Mapping!);
        foreach (var name in _mapping.Formula!.Names.Union(_mapping.Plus?.Names ?? []))
        {
            if (orders.Layout.Find(name) is [var column])
            {
                _listed[name] = column;
            }
            else if (rates?.Has(name) == true)
            {
                _usesRates = true;
            }
            else
            {
                string[] known =
                    [.. orders.Layout.Headers.Concat(rates?.Headers ?? []).Select(each => each.Text).Where(text => text != "")];
                Reading.Faults.Add("missing-column", Reading.Line.PlaceOf($"columns.{target.Name}"),
                    $"The formula names {Wording.Quote(name)}, which is not exactly one column. {Wording.Suggest(name, known)}");
                _isValid = false;
            }
        }
        _isValid &= !_usesRates || rates!.Check();
    }

    private Reading Reading => _orders.Reading;

    /// <summary>Gives a job its duration, or one for each line that has a rate for it. False once a fault is recorded.</summary>
    public bool Fill(JsonObject job, Row row)
    {
        var faults = Reading.Faults.Count;
        if (!_isValid)
            return false;
        if (_target.Section is not null)
        {
            PutOn(_target.Name);
        }
        else if (_usesRates && _rates!.Lines.Count > 0 && Reading.Line.Lines is [_, ..] lines)
        {
            foreach (var line in lines)
                PutOn(line);
            if (job[Target.Durations] is null && !_read.ContainsValue(null) && Reading.Faults.Count == faults)
                _rates.ReportMissing(row);
        }
        else if (job["duration"] is null
            && Minutes(row, Reading.Settings.Rates?.Line, isRequired: _mapping.Fixed is null) is { } minutes)
        {
            job["duration"] = minutes;
        }
        // A rate's fault is recorded for the first order that needs it, and the others then lack a duration too.
        return Reading.Faults.Count == faults
            && (faults == 0 || job["duration"] is not null || job[Target.Durations] is not null);

        void PutOn(string line)
        {
            if (Minutes(row, line, isRequired: false) is { } minutes)
                (job[Target.Durations] ??= new JsonObject()).AsObject().TryAdd(line, minutes);
        }
    }

    private decimal? Minutes(Row row, string? line, bool isRequired)
    {
        try
        {
            var amount = _mapping.Formula!.Evaluate(name => Value(name, row, line, isRequired));
            var plus = _mapping.Plus?.Evaluate(name => Value(name, row, line, isRequired: false, isFixed: true) ?? 0) ?? 0;
            return amount is null
                ? null
                : Math.Round((_mapping.Unit ?? TimeUnit.Minutes).ToMinutes(amount.Value * _mapping.Factor) + plus, 6);
        }
        catch (ArithmeticException failure)
        {
            var cause = failure is DivideByZeroException ? "divides by 0" : "gives too large a number";
            if (Reading.IsNew($"formula {row.Number}"))
            {
                Reading.Faults.Add(
                    "out-of-range", _orders.Sheet.PlaceOf(row), $"The formula {Wording.Quote(_mapping.Formula!.Text)} {cause}"
                    + $"{(line is null ? "" : $" on {Wording.Quote(line)}")}. Mend the values that it reads. A line with no rate "
                    + "has an empty cell.");
            }
            return null;
        }
    }

    // An empty cell is never 0: the order would take no time. Only a line's own rate or time may be missing.
    private decimal? Value(string name, Row row, string? line, bool isRequired, bool isFixed = false)
    {
        var isListed = _listed.TryGetValue(name, out var column);
        var found = isListed
            ? new Entry(Reading, _orders.Sheet, row, column, _orders.Layout.Headers[column].Text)
            : _rates!.Find(name, row, line);
        if (found is not { } entry || Blanks.Include(entry.Text))
        {
            if (isListed && !isFixed && _target.Section is null && _mapping.Fixed is null && Reading.IsNew(found!.Value.Place))
            {
                Reading.Faults.Add(
                    "missing", found.Value.Place, "The cell is empty, but the duration is computed from it. Give a number.");
            }
            else if (!isListed && isRequired)
            {
                _rates!.ReportMissing(row);
            }
            return null;
        }
        if (!_numbers.TryGetValue((entry.Sheet.Place, entry.Column), out var numbers))
        {
            var marks = Numbers.MarksIn(entry.Sheet.Rows.Select(each => each[entry.Column]));
            _numbers[(entry.Sheet.Place, entry.Column)] = numbers = new Numbers(Reading.Settings.DecimalMark, marks, []);
        }
        // A cell may repeat its header's unit. One of the rate table is read for many orders, and its fault counts once.
        var (figure, unit) = Numbers.Split(entry.Cell);
        var isTime = TimeUnit.Named(unit) is { } own && own == Header.Of(entry.Header).TimeUnit;
        var cell = (entry.Sheet.Place, entry.Row.Number, entry.Column);
        return _read.TryGetValue(cell, out var known)
            ? known
            : _read[cell] = isTime ? numbers.Read(entry, figure, "a number") : numbers.Read(entry);
    }
}
