using Lineup.Core.Tests.Files.Json;

namespace Lineup.Core.Tests.Kinds.Own;

public class LineKindTests
{
    private const string Line = "'heating': 1, 'descaling': {'every': 2, 'minutes': 7}";
    private const string Job = "{'id': 'A', 'duration': 5, 'degrees': 10}";

    [Fact]
    public void Every_fault_is_named_once_with_its_path()
    {
        var faults = Given.Faults(() => Read(Furnace.Kind,
            "'heatng': 1, 'descaling': {'every': 1.5, 'minute': 7}, 'closed': [{'from': 'noon', 'to': 5}, 4]",
            "{'id': 'A', 'duration': -1, 'degrees': 'hot'}, {'id': 'B', 'duration': 1, 'degres': 5}"));
        Assert.Equal(
            ["jobs[0].degrees wrong-type", "jobs[0].duration out-of-range", "jobs[1].degrees missing",
                "jobs[1].degres unknown-field", "line.closed[0].from needs-start", "line.closed[1] wrong-type",
                "line.descaling.every wrong-type", "line.descaling.minute unknown-field", "line.descaling.minutes missing",
                "line.heating missing", "line.heatng unknown-field"],
            faults.Select(fault => $"{fault.Path} {fault.Code}").Order(StringComparer.Ordinal));
        Assert.Contains("Did you mean \"heating\"?", faults.Single(fault => fault.Path == "line.heatng").Message);
    }

    [Fact]
    public void A_missing_object_is_one_fault_and_not_one_for_each_field() =>
        Assert.Equal("line.descaling", Given.Fault(() => Read(Furnace.Kind, "'heating': 1", Job)).Path);

    [Fact]
    public void A_moment_may_be_a_date_time()
    {
        var instance = Read(Furnace.Kind, Line + ", 'closed': [{'from': 0, 'to': '2027-03-15T08:00'}]", Job,
            "'start': '2027-03-15T06:00:00+01:00',");
        Assert.Equal(125, Solver.Evaluate(instance).Makespan);
    }

    [Fact]
    public void Texts_flags_choices_entries_and_attributes_are_read()
    {
        string read = null;
        var kind = new LineKind("mine", ["wet", "fuel", "soak"], [], (line, jobs) =>
        {
            read = $"{line["wet"].Flag()} {line["fuel"].Choice("gas", "oil")} {line["soak"].Entries()["tin"].Minutes()} "
                + jobs[0]["attributes"]["alloy"].Text();
            return new Scripted(Scripted.RunAll);
        });
        Read(kind, "'wet': true, 'fuel': 'oil', 'soak': {'tin': 4}", "{'id': 'A', 'duration': 1, 'attributes': {'alloy': 7075}}");
        Assert.Equal("True oil 4 7075", read);
    }

    [Fact]
    public void A_reader_that_trips_over_a_stand_in_still_shows_the_fault()
    {
        var kind = new LineKind("mine", ["soak"], [], (line, _) =>
        {
            if (line["soak"].Entries()["tin"].Minutes() > 5)
                line["soak"].Refuse("Soak tin for less.");
            return new Scripted(Scripted.RunAll);
        });
        Assert.Equal("wrong-type", Given.Fault(() => Read(kind, "'soak': 3", "")).Code);
        Assert.Equal(new InputError("invalid", "line.soak", "Found {\"tin\": 6}. Soak tin for less."),
            Given.Fault(() => Read(kind, "'soak': {'tin': 6}", "")));
        Assert.Throws<KeyNotFoundException>(() => Read(kind, "'soak': {}", ""));
    }

    [Fact]
    public void A_refusal_that_a_stand_in_may_have_caused_is_held_back()
    {
        var kind = new LineKind("mine", ["slots"], [], (line, jobs) =>
        {
            foreach (var job in jobs.Skip(line["slots"].Whole(0, 9)))
                job["id"].Refuse("No slot is left.");
            return new Scripted(Scripted.RunAll);
        });
        const string Jobs = "{'id': 'A', 'duration': 1}, {'id': 'B', 'duration': 1}";
        Assert.Equal("line.slots", Given.Fault(() => Read(kind, "'slots': 'two'", Jobs)).Path);
        Assert.Equal(2, Given.Faults(() => Read(kind, "'slots': 0", Jobs)).Count);
    }

    [Fact]
    public void A_field_cannot_be_read_after_parsing_when_its_fault_would_be_lost()
    {
        var kind = new LineKind("mine", ["soak"], [],
            (line, _) => new Scripted((_, schedule) => schedule.Stoppage(line["soak"].Minutes())));
        var instance = Read(kind, "'soak': 'long'", "{'id': 'A', 'duration': 1}");
        Assert.Contains("reads line.soak too late",
            Assert.Throws<InvalidOperationException>(() => Solver.Evaluate(instance)).Message);
    }

    [Fact]
    public void Reading_a_field_that_is_not_declared_is_the_programs_fault()
    {
        var kind = new LineKind("mine", ["slots"], [], (line, _) => new Scripted(Scripted.RunAll, line["slot"].Minutes()));
        Assert.Contains("Did you mean \"slots\"?", Assert.Throws<ArgumentException>(() => Read(kind, "'slots': 1", "")).Message);
    }

    [Fact]
    public void A_kind_is_known_only_where_it_is_passed_and_beside_those_built_in()
    {
        var json = Read(Furnace.Kind, Line, Job).ToJson();
        Assert.Contains(Given.Faults(() => Instance.Parse(json)), fault => fault.Path == "kind");
        Assert.Contains("Did you mean \"furnace\"?",
            Given.Fault(() => Instance.Parse(json.Replace("furnace", "furnance"), Furnace.Kind)).Message);
        Assert.Equal("filling", Instance.Parse(File.ReadAllBytes(Given.InRepository("samples/filling.json")), Furnace.Kind).Kind);
    }

    [Fact]
    public void A_name_belongs_to_one_kind()
    {
        Assert.Throws<ArgumentException>(() => new LineKind("filling", [], [], (line, jobs) => new Furnace(line, jobs)));
        var twin = new LineKind("furnace", [], [], (line, jobs) => new Furnace(line, jobs));
        Assert.Throws<ArgumentException>(() => Instance.Parse("{}", Furnace.Kind, twin));
    }

    private static Instance Read(LineKind kind, string line, string jobs, string more = "") => Instance.Parse(
        Given.Quoted($"{{'format': 1, 'kind': '{kind.Name}', {more} 'line': {{{line}}}, 'jobs': [{jobs}]}}"), kind);
}
