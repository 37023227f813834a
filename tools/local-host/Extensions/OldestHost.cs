namespace Lineup.LocalHost.Extensions;

/// <summary>
/// What the oldest supported Functions host gives to the extensions that it loads. Only the assemblies that they ask for
/// are listed. To add one, look it up in the host's <c>deps.json</c> and <c>runtimeassemblies.json</c>.
/// </summary>
internal static class OldestHost
{
    public const string Name = "Functions host 4.1044";

    private static readonly Version Framework = new(8, 0);

    // The host runs on .NET 8 with ASP.NET Core, whatever the worker runs on.
    private static readonly string[] InFramework =
    [
        .. Under("Microsoft.AspNetCore", """
            Diagnostics Hosting Hosting.Abstractions Hosting.Server.Abstractions Http Http.Abstractions Http.Extensions
            Http.Features Mvc.Abstractions Mvc.Core Mvc.Formatters.Json Routing Routing.Abstractions Server.Kestrel
            Server.Kestrel.Core WebUtilities
            """),
        .. Under("Microsoft.Extensions", """
            Configuration Configuration.Abstractions Configuration.Binder DependencyInjection.Abstractions Features Hosting
            Hosting.Abstractions Logging.Abstractions Options Primitives
            """),
        .. Under("Microsoft", "Net.Http.Headers Win32.Primitives"),
        .. Under("System", """
            Collections Collections.Concurrent Collections.Immutable Collections.NonGeneric Collections.Specialized
            ComponentModel ComponentModel.EventBasedAsync ComponentModel.Primitives ComponentModel.TypeConverter Console
            Diagnostics.DiagnosticSource Diagnostics.EventLog Diagnostics.FileVersionInfo Diagnostics.Process
            Diagnostics.TraceSource Diagnostics.Tracing IO.Compression IO.FileSystem.AccessControl IO.FileSystem.Watcher
            IO.Pipelines Linq Linq.Expressions Linq.Queryable Memory Net.Http Net.HttpListener Net.Mail Net.Primitives
            Net.Security Net.Sockets ObjectModel Reflection.Emit Reflection.Emit.ILGeneration Reflection.Primitives Runtime
            Runtime.CompilerServices.Unsafe Runtime.InteropServices Runtime.Intrinsics Runtime.Serialization.Primitives
            Security.AccessControl Security.Claims Security.Cryptography Security.Principal.Windows Text.Encoding.Extensions
            Text.Encodings.Web Text.Json Text.RegularExpressions Threading Threading.Tasks.Extensions Threading.Thread
            Threading.ThreadPool Web.HttpUtility Xml.ReaderWriter Xml.XDocument Xml.XmlSerializer Xml.XPath
            """),
    ];

    private static readonly Dictionary<string, Version> Own = new()
    {
        ["Microsoft.Azure.WebJobs"] = new(3, 0),
        ["Microsoft.Azure.WebJobs.Host"] = new(3, 0),
        ["Microsoft.Azure.WebJobs.Script.Abstractions"] = new(1, 0),
        ["System.Net.Http.Formatting"] = new(5, 2),
        ["System.Security.Cryptography.ProtectedData"] = new(6, 0),
        ["netstandard"] = new(2, 1),
    };

    // The host hands out its own copy of these, whatever version is asked for.
    private static readonly string[] AtAnyVersion =
        ["Microsoft.ApplicationInsights", "Microsoft.Extensions.DependencyInjection.Abstractions", "Newtonsoft.Json"];

    /// <summary>The host compares the first two numbers of a version only.</summary>
    public static bool Provides(string assembly, Version wanted) => AtAnyVersion.Contains(assembly)
        || new Version(wanted.Major, wanted.Minor)
            <= (InFramework.Contains(assembly) ? Framework : Own.GetValueOrDefault(assembly));

    private static IEnumerable<string> Under(string prefix, string names) =>
        names.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries).Select(name => $"{prefix}.{name}");
}
