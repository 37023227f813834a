using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Lineup.Core;
using Lineup.Core.Files.Documents;
using Lineup.Functions.Batches;
using Lineup.Functions.Lines;
using Lineup.Functions.Runs;
using Microsoft.Azure.Functions.Worker;

namespace Lineup.Service.Tests.Upgrades;

/// <summary>One stored name.</summary>
/// <param name="Root">The document with its version, or the function whose message it is.</param>
/// <param name="Path">Within the root.</param>
/// <param name="Kind">Its sort of JSON value.</param>
/// <param name="Property">Null for a root, and for the items of a collection.</param>
internal sealed record StoredName(string Root, string Path, string Kind, PropertyInfo Property)
{
    public override string ToString() => $"{Root} {Path} {Kind}";

    /// <summary>The properties of public types are held by the list of the public API.</summary>
    public bool FollowsTheCode =>
        Property is { DeclaringType.IsVisible: false } && !Property.IsDefined(typeof(JsonPropertyNameAttribute));
}

/// <summary>Finds all that the app stores as JSON: its documents, and the messages in Durable's histories.</summary>
internal static class StoredShapes
{
    private static readonly Type[] Types = [.. typeof(Solver).Assembly.GetTypes(), .. typeof(RunRecord).Assembly.GetTypes()];

    // An orchestrator's signature does not show its input.
    private static readonly Dictionary<string, Type> OrchestratorInputs = new()
    {
        [RunOrchestrator.Name] = typeof(RunTurn),
        [BatchOrchestrator.Name] = typeof(BatchRound),
        ["PlayBatchLane"] = typeof(ShareOrder),
        ["SearchLine"] = typeof(SearchOrder),
    };

    public static StoredName[] Names { get; } =
        [.. Documents().Concat(Messages()).OrderBy(name => $"{name}", StringComparer.Ordinal)];

    private static IEnumerable<StoredName> Documents() =>
        from type in Types
        where type.IsClass && type.IsAssignableTo(typeof(IDocument))
        let format = (DocumentFormat)type.GetProperty(nameof(IDocument.Format)).GetValue(null)
        from name in Walk($"{type.Name}@{format.Version}", type, format.Json)
        select name;

    private static IEnumerable<StoredName> Messages() =>
        from method in Types.SelectMany(type => type.GetMethods(BindingFlags.Public | BindingFlags.Static | BindingFlags.Instance))
        let function = method.GetCustomAttribute<FunctionAttribute>()?.Name
        where function is not null
        from trigger in method.GetParameters()
        let isActivity = trigger.IsDefined(typeof(ActivityTriggerAttribute))
        where isActivity || trigger.IsDefined(typeof(OrchestrationTriggerAttribute))
        let input = isActivity ? trigger.ParameterType : OrchestratorInputs[function]
        from name in Walk($"{function}:input", input, DocumentFormat.UsualJson).Concat(method.ReturnType.GenericTypeArguments
            .SelectMany(output => Walk($"{function}:output", output, DocumentFormat.UsualJson)))
        select name;

    private static IEnumerable<StoredName> Walk(string root, Type whole, JsonSerializerOptions given)
    {
        var options = new JsonSerializerOptions(given) { TypeInfoResolver = new DefaultJsonTypeInfoResolver() };
        return Under("$", whole, null, []);

        IEnumerable<StoredName> Under(string path, Type type, PropertyInfo property, Type[] outer)
        {
            type = Nullable.GetUnderlyingType(type) ?? type;
            var info = options.GetTypeInfo(type);
            var inner = outer.Contains(type) ? []
                : info.ElementType is { } item ? Under($"{path}[]", item, null, [.. outer, type])
                : info.Properties.Where(each => each.Get is not null && each.AttributeProvider is PropertyInfo).SelectMany(each =>
                    Under($"{path}.{each.Name}", each.PropertyType, (PropertyInfo)each.AttributeProvider, [.. outer, type]));
            return inner.Prepend(new StoredName(root, path, KindOf(info), property));
        }
    }

    private static string KindOf(JsonTypeInfo info) => info.Kind switch
    {
        JsonTypeInfoKind.Object => "object",
        JsonTypeInfoKind.Enumerable => "list",
        JsonTypeInfoKind.Dictionary => "map",
        _ when info.Type == typeof(int) || info.Type == typeof(long) => "integer",
        _ => info.Type.Name.ToLowerInvariant(),
    };
}
