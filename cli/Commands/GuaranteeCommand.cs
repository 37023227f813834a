using System.CommandLine;
using System.Globalization;
using System.Text;
using System.Text.Json;
using Lineup.Core;
using Lineup.Core.Files.Json;
using Lineup.Core.Files.Reports;
using Lineup.Core.Kinds.MinSum.Costs;
using Lineup.Core.Kinds.MinSum.Guarantees;
using Lineup.Core.Model;

namespace Lineup.Cli.Commands;

internal sealed class GuaranteeCommand : Command
{
    private const string MaxDuration = "max-duration";
    private const string TotalDuration = "total-duration";
    private readonly Flags _flags;
    private readonly OutFlag _out;
    private readonly Option<string> _instance = new("--instance")
    {
        HelpName = "file",
        Description = "Write the worst-case instance to this file.",
    };

    public GuaranteeCommand(Shell shell) : base("guarantee", "Give the worst-case factor of Smith's rule for a cost function.")
    {
        _flags = new(this,
        [
            new("exponent", "The cost is this power of time."),
            new("cost", "Any cost, as JSON, or a file that holds a cost or a min-sum instance."),
            new(MaxDuration, $"With {TotalDuration}: the factor for whole durations of at most this."),
            new(TotalDuration, $"With {MaxDuration}: the sum of those durations."),
        ]);
        Options.Add(_instance);
        _out = new(this, "json");
        SetAction(parsed => Run(parsed, shell));
    }

    private int Run(ParseResult parsed, Shell shell)
    {
        var faults = new Faults();
        var settings = new Settings(_flags.Given(parsed), faults);
        var output = _out.Open(parsed, shell, faults, settings.Text("cost"));
        var instanceFile = parsed.GetValue(_instance) is { } path
            ? new Output(shell, [path], ["json"], [settings.Text("cost")], faults)
            : null;
        SmithAnalysis.RequireBoth(faults, (MaxDuration, settings.Text(MaxDuration) is not null),
            (TotalDuration, settings.Text(TotalDuration) is not null));
        var answer = SmithAnalysis.Of(
            new Field(faults.Collect(() => ReadCost(settings, shell)), faults, "cost"),
            settings.Whole(MaxDuration, 1, Limits.Minutes),
            settings.Whole(TotalDuration, 1, SmithAnalysis.MostTotal));

        var exitCode = ExitCodes.Done;
        if (instanceFile is not null && answer.Instance is { } instance)
        {
            exitCode = instanceFile.Deliver(_ => JsonLayout.Write(instance), summary: null);
            answer = answer with { Instance = null };
        }
        else if (instanceFile is not null)
        {
            shell.Tell("No instance was written: this cost has no worst case to build.");
        }
        return Math.Max(exitCode, output.Deliver(_ => AnswerJson.Write(answer), () => Describe(answer)));
    }

    private static JsonElement ReadCost(Settings settings, Shell shell)
    {
        var (power, text) = (settings.Text("exponent"), settings.Text("cost"));
        if ((power is null) == (text is null))
        {
            throw new InputException(
                text is null ? "missing" : "conflict", "cost", "Give either --exponent, as in --exponent 2, or --cost.");
        }
        if (text is null)
        {
            var exponent = settings.Number("exponent", CostReader.SmallestExponent, CostReader.LargestExponent) ?? 1;
            return JsonElement.Parse(FormattableString.Invariant($$"""{"type": "power", "exponent": {{exponent:R}}}"""));
        }
        var given = text.TrimStart().StartsWith('{')
            ? JsonText.Parse(Encoding.UTF8.GetBytes(text))
            : InputFile.Parse(text, shell, bytes => JsonText.Parse(bytes));
        if (given.ValueKind == JsonValueKind.Null)
            throw new InputException("missing", "cost", "Found null. Give a cost.");
        if (new Field(given, new Faults())["cost"] is not { IsPresent: true } cost)
            return given;
        return given.TryGetProperty("speeds", out _)
            ? throw new InputException(
                "no-guarantee", "speeds", "Found an instance with speeds, which the analysis does not cover. Give its cost alone.")
            : cost.Value;
    }

    private static string Describe(Guarantee answer)
    {
        (string Label, string? Text)[] lines =
        [
            ("Factor", $"{Digits(answer.Factor) ?? "unbounded"} ({answer.Shape} cost; {answer.Basis})"),
            ("L_k norm",
                answer.NormFactor is null ? null : $"{Digits(answer.NormFactor)} (k = {Wording.Number(answer.Degree!.Value)})"),
            ("Worst-case p", Digits(answer.P)),
            ("Factor at least", Digits(answer.Bounds?.FactorAtLeast)),
            ("Factor at most", Digits(answer.Bounds?.FactorAtMost)),
            ("p between", answer.Bounds is { } bounds ? $"{Digits(bounds.PAtLeast)} and {Digits(bounds.PAtMost)}" : null),
            ("Attained", answer.Attained is null ? null : $"{Digits(answer.Attained)} by the instance that --instance writes"),
        ];
        return Summary.Table([.. lines.Where(line => line.Text is not null).Select(line => (line.Label, line.Text!))]);
    }

    private static string? Digits(double? value) => value?.ToString("0.00000", CultureInfo.InvariantCulture);
}
