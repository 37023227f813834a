namespace Lineup.Functions.Storage;

/// <summary>Every container of the app. The deployment must declare the same ones.</summary>
internal static class Containers
{
    /// <summary>Users' instances, for <c>?blob=</c>.</summary>
    public const string Instances = "instances";

    /// <summary>Users drop a line's whole order list here, as <c>{line}/…</c>.</summary>
    public const string Orders = "orders";

    public const string Runs = "runs";
    public const string Lines = "lines";
    public const string Batches = "batches";

    /// <summary>Set-ups and plans that planners have saved under names.</summary>
    public const string Saved = "saved";

    /// <summary>What runs keep between rounds, under their ids. Anything else in it is purged.</summary>
    public const string Scratch = "scratch";

    public static IReadOnlyList<string> All { get; } = [Instances, Orders, Runs, Lines, Batches, Saved, Scratch];
}

/// <summary>Every queue of the app. The deployment must declare the same ones.</summary>
internal static class Queues
{
    /// <summary>Users' CloudEvents about orders.</summary>
    public const string OrderEvents = "order-events";

    /// <summary>
    /// A CloudEvent of type <c>Microsoft.Storage.BlobCreated</c> for each blob written to <see cref="Containers.Orders"/>.
    /// </summary>
    public const string OrderLists = "order-lists";

    /// <summary>Announces each new version of a line's plan.</summary>
    public const string PlanPublished = "plan-published";

    /// <summary>The app's own: the name of a line that has work to do.</summary>
    public const string LineWakes = "line-wakes";

    /// <summary>Where the Functions host moves a message that failed five times.</summary>
    public const string OrderEventsPoison = OrderEvents + "-poison";

    public const string OrderListsPoison = OrderLists + "-poison";

    public static IReadOnlyList<string> All { get; } =
        [OrderEvents, OrderLists, PlanPublished, LineWakes, OrderEventsPoison, OrderListsPoison];
}
