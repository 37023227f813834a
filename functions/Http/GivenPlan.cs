using Lineup.Core;
using Lineup.Core.Checking;
using Lineup.Core.Files.Json;
using Lineup.Core.Solving;

namespace Lineup.Functions.Http;

/// <summary>Reads a body's <c>instance</c> and <c>result</c>, where only a valid schedule will do.</summary>
internal static class GivenPlan
{
    /// <exception cref="InputException">With the body's faults, or the rules that the schedule breaks.</exception>
    public static (Instance Instance, Result Result) Read(Field body)
    {
        var faults = body.Faults;
        var instance = body.Required("instance").ReadInstance();
        var given = body.Required("result") is { IsPresent: true } field
            ? faults.Collect(() => ResultReader.Read(field.Value, field.Path))
            : null;
        faults.ThrowIfAny();
        foreach (var broken in ResultCheck.Schedule(instance!, given!))
            faults.Add(broken.Rule, "result", broken.Message);
        faults.ThrowIfAny();
        return (instance!, new ResultBuilder(instance!).Restate(given!) with
        {
            Status = given!.Status,
            LowerBound = given.LowerBound,
            Gap = given.Gap,
            Bounds = given.Bounds,
            Method = given.Method,
            Warnings = given.Warnings,
        });
    }
}
