using Lineup.Core;
using Lineup.Core.Batches;
using Microsoft.Extensions.Configuration;

namespace Lineup.Functions;

/// <summary>The app settings that start with <c>Lineup__</c>.</summary>
internal sealed partial record ServiceSettings
{
    public const string Section = "Lineup";

    /// <summary>Activities that can run at once, over all instances of the app.</summary>
    public int Cores { get; init; } = Environment.ProcessorCount;

    /// <summary>The cores that a run takes when it names neither threads nor islands.</summary>
    public int CoresPerRun { get; init; } = Environment.ProcessorCount;

    /// <summary>Runs that may be queued or running at once.</summary>
    public int MostOpenRuns { get; init; } = 200;

    /// <summary>How long a run and its result are kept, from its submission.</summary>
    public double KeepResultsDays { get; init; } = 90;

    /// <summary>How long the Durable history of a finished orchestration is kept.</summary>
    public double KeepHistoryHours { get; init; } = 1;

    public Rates Rates { get; init; } = new();

    /// <exception cref="InvalidOperationException">A setting is misspelt or out of range, so the app must not start.</exception>
    public static ServiceSettings From(IConfiguration configuration)
    {
        var settings = configuration.GetSection(Section).Get<ServiceSettings>(binder => binder.ErrorOnUnknownConfiguration = true)
            ?? new();
        var rates = settings.Rates;
        (string Name, double Value, double Least)[] ranges =
        [
            (nameof(Cores), settings.Cores, 1), (nameof(CoresPerRun), settings.CoresPerRun, 1),
            (nameof(ReadyCores), settings.ReadyCores ?? 0, 0), (nameof(MostOpenRuns), settings.MostOpenRuns, 1),
            (nameof(BatchCores), settings.BatchCores ?? 1, 1), (nameof(MostOpenBatches), settings.MostOpenBatches, 1),
            (nameof(KeepResultsDays), settings.KeepResultsDays, 0), (nameof(KeepHistoryHours), settings.KeepHistoryHours, 0),
            ($"Rates__{nameof(rates.UsdPerGbSecond)}", rates.UsdPerGbSecond, 0),
            ($"Rates__{nameof(rates.GbPerCore)}", rates.GbPerCore, 0),
            ($"Rates__{nameof(rates.UsdPerMillionExecutions)}", rates.UsdPerMillionExecutions, 0),
            ($"Rates__{nameof(rates.LeastSeconds)}", rates.LeastSeconds, 0),
            ($"Rates__{nameof(rates.StepSeconds)}", rates.StepSeconds, 0),
        ];
        var faults = ranges.Where(each => !(each.Value >= each.Least && each.Value <= 100_000))
            .Select(each => $"{Section}__{each.Name} is {each.Value}. Give a number from {each.Least} to 100000.");
        return faults.Any() ? throw new InvalidOperationException(string.Join(' ', faults)) : settings;
    }

    /// <summary>Fixes a run's threads, so that every worker plans the same rounds whatever its own cores.</summary>
    public SolveOptions WithThreads(SolveOptions options)
    {
        var wanted = options.Threads ?? Math.Max(options.Islands ?? 0, CoresPerRun);
        return options with { Threads = Math.Min(Math.Min(wanted, Cores), 256) };
    }
}
