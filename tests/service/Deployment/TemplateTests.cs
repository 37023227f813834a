using System.Diagnostics;
using System.Reflection;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Lineup.Functions;
using Lineup.Functions.Operations;
using Lineup.Functions.Storage;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Extensions.Configuration;

namespace Lineup.Service.Tests.Deployment;

/// <summary>Holds the compiled template against the code. Nothing here speaks to Azure.</summary>
public class TemplateTests
{
    private static readonly Lazy<(string Output, string Diagnostics)> Built = new(() => Bicep("build", "--stdout"));

    // A misspelt property is only a warning to Bicep, so any diagnostic fails.
    [Fact]
    public void The_template_builds_and_lints_without_a_diagnostic()
    {
        Assert.Equal("", Built.Value.Diagnostics);
        Assert.Equal(("", ""), Bicep("lint"));
    }

    [Fact]
    public void It_declares_the_containers_and_queues_that_the_code_uses()
    {
        var declared = Module("storage")["variables"]!;
        Assert.Equal(Containers.All.Order(), declared["containers"]!.AsArray().GetValues<string>().Order());
        Assert.Equal(Queues.All.Order(), declared["queues"]!.AsArray().GetValues<string>().Order());
        Assert.Equal(Constants(typeof(Containers)).Order(), Containers.All.Order());
        Assert.Equal(Constants(typeof(Queues)).Order(), Queues.All.Order());

        var triggered = typeof(ServiceSettings).Assembly.GetTypes()
            .SelectMany(type => type.GetMethods()).SelectMany(method => method.GetParameters())
            .SelectMany(parameter => parameter.GetCustomAttributes<QueueTriggerAttribute>()).Select(trigger => trigger.QueueName);
        Assert.Subset(Queues.All.ToHashSet(), triggered.ToHashSet());
        Assert.Contains($"{Containers.Scratch}/", declared["expiries"]!.AsArray().Select(expiry => (string)expiry["prefix"]));
    }

    [Fact]
    public void Dropped_order_lists_go_to_their_queue_in_the_form_that_the_local_host_sends()
    {
        var module = Module("orderLists");
        Assert.Equal(
            (Containers.Orders, Queues.OrderLists),
            ((string)module["variables"]!["watchedContainer"], (string)module["variables"]["queueName"]));
        Assert.Contains("CloudEventSchemaV1_0", module.ToJsonString());
        Assert.Contains("deadLetterDestination", module.ToJsonString());
    }

    [Fact]
    public void The_app_starts_from_exactly_the_settings_of_the_template_without_any_key()
    {
        var expression = (string)Module("app")["resources"]!["app::settings"]!["properties"]!;
        var names = Regex.Matches(expression, @"'(\w+__\w+|[A-Z_]+)', ")
            .Select(found => found.Groups[1].Value.Replace("__", ":"))
            .ToArray();
        var configuration = new ConfigurationBuilder()
            .AddInMemoryCollection(names.ToDictionary(
                name => name, name => name.EndsWith("Uri", StringComparison.Ordinal) ? "https://storage.invalid/" : "7"))
            .Build();

        var settings = ServiceSettings.From(configuration);
        Assert.Equal((7, 7, 7, 7), (settings.Cores, settings.CoresPerRun, settings.MostOpenRuns, settings.KeepResultsDays));
        Assert.Equal("https://storage.invalid/runs", $"{new StorageAccount(configuration).Container(Containers.Runs).Client.Uri}");
        Assert.Contains(Telemetry.AzureMonitorSetting, names);

        Assert.Contains("\"allowSharedKeyAccess\":false", Module("storage").ToJsonString());
        Assert.DoesNotContain("listKeys", Built.Value.Output);
    }

    [Fact]
    public void Event_Grid_has_its_roles_on_whole_accounts_and_no_right_on_the_blobs_of_the_app()
    {
        const string Account = @"'Microsoft.Storage/storageAccounts', parameters\(";
        var resources = Module("orderLists")["resources"]!.AsArray();
        var roles = resources.Where(each => (string)each["type"] == "Microsoft.Authorization/roleAssignments").Select(each =>
            $"{Named(each["properties"]["roleDefinitionId"], @"variables\(")} on {Named(each["scope"], Account)}");
        Assert.Equal(
            ["storageQueueDataMessageSender on storageName", "storageBlobDataContributor on deadLetterStorageName"], roles);
        var deadLetters = resources[^1]["properties"]["deadLetterWithResourceIdentity"]["deadLetterDestination"];
        Assert.Equal("deadLetterStorageName", Named(deadLetters["properties"]["resourceId"], Account));
        Assert.Contains("\"allowSharedKeyAccess\":false", Module("deadLetters").ToJsonString());

        static string Named(JsonNode expression, string before) =>
            Regex.Match((string)expression, before + @"'(\w+)'\)\)\]$").Groups[1].Value;
    }

    [Fact]
    public void An_activity_is_priced_as_the_whole_instance_that_the_scaler_starts_for_it()
    {
        var settings = (string)Module("app")["resources"]!["app::settings"]!["properties"]!;
        var hostJson = new ConfigurationBuilder().AddJsonFile(Path.Combine(HostProcess.Repository, "host.json")).Build();
        Assert.Equal("1", hostJson["extensions:durableTask:maxConcurrentActivityFunctions"]);
        Assert.DoesNotContain("AzureFunctionsJobHost__extensions", settings);
        Assert.Contains("'Lineup__Rates__GbPerCore', string(div(parameters('instanceMemoryMB'), 1024))", settings);
        Assert.Contains("'Lineup__Cores', string(parameters('maximumInstanceCount'))", settings);
        Assert.Contains("'Lineup__ReadyCores', string(parameters('alwaysReadyInstanceCount'))", settings);
    }

    [Fact]
    public void Each_function_that_a_queue_triggers_can_be_kept_warm()
    {
        var triggered =
            from method in typeof(ServiceSettings).Assembly.GetTypes().SelectMany(type => type.GetMethods())
            where method.GetParameters().Any(parameter => parameter.IsDefined(typeof(QueueTriggerAttribute)))
            select $"function:{method.GetCustomAttribute<FunctionAttribute>().Name}";
        var variables = Module("app")["variables"]!;
        var groups = variables["groupOfInput"].AsObject().Select(each => (string)each.Value);
        Assert.Equal(triggered.Append("http").Order(), groups.Append((string)variables["replanningGroup"]).Order());
    }

    private static JsonNode Module(string name) =>
        JsonNode.Parse(Built.Value.Output)!["resources"]![name]!["properties"]!["template"]!;

    private static IEnumerable<string> Constants(Type type) => type.GetFields().Select(field => (string)field.GetRawConstantValue());

    private static (string Output, string Diagnostics) Bicep(string command, params string[] flags)
    {
        var tool = typeof(TemplateTests).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
            .Single(each => each.Key == "Bicep").Value!;
        var template = Path.Combine(HostProcess.Repository, "infra", "bicep", "main.bicep");
        using var process = Process.Start(new ProcessStartInfo(tool, [command, template, "--no-restore", .. flags])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        var diagnostics = process.StandardError.ReadToEndAsync();
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return (output, process.ExitCode == 0 ? diagnostics.Result : $"Exit code {process.ExitCode}: {diagnostics.Result}");
    }
}
