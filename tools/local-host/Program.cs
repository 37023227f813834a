using System.CommandLine;
using Lineup.LocalHost;

var file = new Argument<FileInfo?>("instance")
{
    Description = "An instance to solve through the service.",
    Arity = ArgumentArity.ZeroOrOne,
};
var port = new Option<int>("--port")
{
    Description = "The service's port on 127.0.0.1; 0 takes a free one.",
    DefaultValueFactory = _ => 7071,
};
var storagePort = new Option<int?>("--storage-port")
{
    Description = "The first of Azurite's three ports. Default: 10000, or free ones if those are taken.",
};
var data = new Option<DirectoryInfo?>("--data")
{
    Description = "Where storage is kept between starts. Default: .lineup in the repository.",
};
var join = new Option<DirectoryInfo?>("--join")
{
    Description = "The data folder of a running host. This one becomes a second instance of the app, on the same storage.",
};
var app = new Option<DirectoryInfo?>("--app") { Description = "A published app to run, such as the unpacked zip." };
var quickRecovery = new Option<bool>("--quick-recovery")
{
    Description = "Hand back the work of a killed host after 20 seconds, where Azure takes up to 10 minutes.",
};
var key = new Option<string?>("--key") { Description = "A function key to demand. Default: LINEUP_KEY, else none." };
var query = new Option<string?>("--options") { Description = "Options for solving the instance, as a query: seconds=10&seed=2." };
var exit = new Option<bool>("--exit") { Description = "End after the result, or once everything has started." };
var verbose = new Option<bool>("--verbose") { Description = "Show the app's information logs too." };
var command = new RootCommand("Runs the Lineup service on this machine, with Azurite as its storage.")
{
    file, port, storagePort, data, join, app, quickRecovery, key, query, exit, verbose,
};
command.Validators.Add(given =>
{
    foreach (var option in new Option[] { port, storagePort })
    {
        if (given.GetResult(option)?.Tokens is [var token] && int.TryParse(token.Value, out var number) && number is < 0 or > 65533)
            given.AddError($"{option.Name} is {number}. Give a port from 0 to 65533.");
    }
});
command.SetAction((given, _) => new Session(new HostSettings
{
    Instance = given.GetValue(file),
    Port = given.GetValue(port),
    StoragePort = given.GetValue(storagePort),
    Data = given.GetValue(data)?.FullName,
    Join = given.GetValue(join)?.FullName,
    App = given.GetValue(app)?.FullName,
    QuickRecovery = given.GetValue(quickRecovery),
    Key = given.GetValue(key) ?? Environment.GetEnvironmentVariable("LINEUP_KEY"),
    SolveQuery = given.GetValue(query),
    Exit = given.GetValue(exit),
    Verbose = given.GetValue(verbose),
}).RunAsync());

var parsed = command.Parse(args);
var code = await parsed.InvokeAsync(new InvocationConfiguration { ProcessTerminationTimeout = null });
return parsed.Errors.Count > 0 ? ExitCodes.BadInput : code;
