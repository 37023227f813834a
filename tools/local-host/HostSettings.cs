namespace Lineup.LocalHost;

/// <summary>What the command line asked for.</summary>
internal sealed record HostSettings
{
    public FileInfo? Instance { get; init; }

    public int Port { get; init; }

    public int? StoragePort { get; init; }

    public string? Data { get; init; }

    /// <summary>The data folder of the running host whose storage this one shares.</summary>
    public string? Join { get; init; }

    /// <summary>A published app to run in place of the checkout's.</summary>
    public string? App { get; init; }

    public bool QuickRecovery { get; init; }

    public string? Key { get; init; }

    public string? SolveQuery { get; init; }

    public bool Exit { get; init; }

    public bool Verbose { get; init; }
}

/// <summary>Bad input and no feasible sequence have the codes of the <c>lineup</c> tool.</summary>
internal static class ExitCodes
{
    public const int Done = 0;
    public const int Failed = 1;
    public const int BadInput = 2;
    public const int NoFeasibleSequence = 3;
}

/// <summary>The host cannot start or go on. The message says what to do.</summary>
internal sealed class HostException(string message) : Exception(message);
