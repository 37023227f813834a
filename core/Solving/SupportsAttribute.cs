using System.Reflection;
using Lineup.Core.Files.Json;
using Lineup.Core.Model;

namespace Lineup.Core.Solving;

/// <summary>
/// What a search, exact method or bound of a line kind makes of each feature. A run leaves out a bound that excludes a feature
/// of the instance, and a kind picks its search by this. Each feature must stand in exactly one of the three.
/// </summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class SupportsAttribute : Attribute
{
    /// <summary>It models these in full.</summary>
    public Features Exact { get; set; }

    /// <summary>
    /// It relaxes these, so a bound still holds but may not be tight, and a search's plans are priced again in full.
    /// </summary>
    public Features Valid { get; set; }

    /// <summary>It must not run with these.</summary>
    public Features Excluded { get; set; }
}

/// <summary>Asks the <see cref="SupportsAttribute"/> of a method.</summary>
internal static class Support
{
    private static readonly (Features Feature, string Name)[] Names =
    [
        (Features.Transitions, "transitions"), (Features.Releases, "release"), (Features.Lateness, "due"),
        (Features.Calendar, "calendar"), (Features.LatestEnd, "latestEnd"), (Features.FixedStart, "fixedStart"),
        (Features.Precedence, "after"), (Features.SetupTime, "objective.setupTime"),
            (Features.TransitionCosts, "transitionCosts"),
    ];

    public static bool IsExact<TMethod>(OrderBook orders) => (orders.Features & ~Of(typeof(TMethod))!.Exact) == 0;

    public static bool Allows<TMethod>(OrderBook orders) => Allows(typeof(TMethod), orders);

    public static bool Allows(Type method, OrderBook orders) => !orders.Uses(Of(method)?.Excluded ?? Features.None);

    /// <summary>Records a fault if a method that the user asked for cannot honour a rule of the instance.</summary>
    /// <param name="orders">The instance's jobs and rules.</param>
    /// <param name="option">The option that asked for it, such as <c>method</c>.</param>
    /// <param name="value">The option's value.</param>
    /// <param name="faults">Takes the fault.</param>
    public static void Require<TMethod>(OrderBook orders, string option, string value, Faults faults)
    {
        var refused = orders.Features & Of(typeof(TMethod))!.Excluded;
        if (refused == Features.None)
            return;
        var rules = Wording.List([.. Names.Where(each => refused.HasFlag(each.Feature)).Select(each => $"\"{each.Name}\"")]);
        faults.Add("unsupported", option, $"The {option} {value} cannot honour {rules}. Leave out the {option}, or that rule.");
    }

    private static SupportsAttribute? Of(Type method) => method.GetCustomAttribute<SupportsAttribute>();
}
