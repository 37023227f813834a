using System.Reflection;
using System.Reflection.Emit;
using Lineup.LocalHost.Worker;
using Microsoft.Azure.WebJobs;
using Microsoft.Azure.WebJobs.Extensions.DurableTask;
using Binder = Microsoft.Azure.WebJobs.Binder;
using Handler = System.Func<object?, Microsoft.Azure.WebJobs.Binder, System.Threading.CancellationToken,

System.Threading.Tasks.Task<object?>>;

namespace Lineup.LocalHost.Triggers;

/// <summary>
/// The WebJobs SDK finds triggers only as attributes on methods, so each function gets an emitted one that calls its relay.
/// </summary>
internal sealed class TriggerMethods : ITypeLocator
{
    /// <summary>A method for the host itself to call, which is handed the Durable client binding.</summary>
    public const string CaptureDurableClient = nameof(CaptureDurableClient);

    private readonly TypeBuilder _builder = AssemblyBuilder
        .DefineDynamicAssembly(new AssemblyName("AppTriggers"), AssemblyBuilderAccess.Run)
        .DefineDynamicModule("AppTriggers")
        .DefineType("AppTriggers", TypeAttributes.Public);

    private readonly Dictionary<string, Handler> _handlers = [];
    private readonly Type _type;

    public TriggerMethods(WorkerSupervisor worker)
    {
        foreach (var function in worker.Functions.Where(function => function.TriggerType != "httpTrigger"))
            Define(function.Name, function.TriggerParameter, ShapeOf(function), new TriggerRelay(worker, function).FireAsync);
        var client = new Shape(Attribute<DurableClientAttribute>(), typeof(string), typeof(Task));
        Define(CaptureDurableClient, "client", client, (binding, _, _) =>
        {
            worker.UseDurableClient((string)binding!);
            return Task.FromResult<object?>(null);
        }).SetCustomAttribute(Attribute<NoAutomaticTriggerAttribute>());

        _type = _builder.CreateType();
        foreach (var (field, handler) in _handlers)
            _type.GetField(field)!.SetValue(null, handler);
    }

    public IReadOnlyList<Type> GetTypes() => [_type];

    private static Shape ShapeOf(AppFunction function) => function.TriggerType switch
    {
        "orchestrationTrigger" => new(Attribute<OrchestrationTriggerAttribute>(), typeof(string), typeof(Task<object>)),
        "activityTrigger" => new(Attribute<ActivityTriggerAttribute>(), typeof(string), typeof(Task<object>)),
        "timerTrigger" => new(
            Attribute<TimerTriggerAttribute>((string)function.Trigger["schedule"]!), typeof(TimerInfo), typeof(Task)),
        "queueTrigger" => new(
            Attribute<QueueTriggerAttribute>((string)function.Trigger["queueName"]!),
            $"{function.Trigger["properties"]?["supportsDeferredBinding"]}" is "True" or "true"
                ? typeof(ParameterBindingData)
                : typeof(string),
            typeof(Task)),
        var other =>
            throw new HostException(
                $"{function.Name} has a {other}, which the local host lacks. It has HTTP, Durable, queue and timer triggers."),
    };

    private static CustomAttributeBuilder Attribute<T>(params string[] arguments) =>
        new(typeof(T).GetConstructor([.. arguments.Select(_ => typeof(string))])!, [.. arguments]);

    private MethodBuilder Define(string name, string parameter, Shape shape, Handler handler)
    {
        var field = _builder.DefineField($"{name}Handler", typeof(Handler), FieldAttributes.Public | FieldAttributes.Static);
        _handlers[field.Name] = handler;

        var method = _builder.DefineMethod(
            name,
            MethodAttributes.Public | MethodAttributes.Static,
            shape.Returns,
            [shape.Takes, typeof(Binder), typeof(CancellationToken)]);
        method.SetCustomAttribute(Attribute<FunctionNameAttribute>(name));
        method.DefineParameter(1, ParameterAttributes.None, parameter).SetCustomAttribute(shape.Binding);
        method.DefineParameter(2, ParameterAttributes.None, "hostBinder");
        method.DefineParameter(3, ParameterAttributes.None, "hostCancellation");

        var code = method.GetILGenerator();
        code.Emit(OpCodes.Ldsfld, field);
        code.Emit(OpCodes.Ldarg_0);
        code.Emit(OpCodes.Ldarg_1);
        code.Emit(OpCodes.Ldarg_2);
        code.Emit(OpCodes.Callvirt, typeof(Handler).GetMethod(nameof(Handler.Invoke))!);
        code.Emit(OpCodes.Ret);
        return method;
    }

    private sealed record Shape(CustomAttributeBuilder Binding, Type Takes, Type Returns);
}
