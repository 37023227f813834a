using Lineup.Core;

namespace Lineup.Cli;

/// <summary>Has an idle core compile the code that reads, checks and writes, while the main thread reads the arguments.</summary>
internal static class WarmUp
{
    private const string OneJob = """
        {"format": 1, "kind": "changeover", "line": {"transitions": {"rules": [{"attribute": "a", "minutes": 1}]}},
         "jobs": [{"id": "J", "duration": 1.5, "attributes": {"a": 1}}]}
        """;

    public static void Start()
    {
        if (Environment.ProcessorCount > 1)
            new Thread(() => Solver.Evaluate(Instance.Parse(OneJob)).ToUtf8()) { IsBackground = true }.Start();
    }
}
