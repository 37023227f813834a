using System.Text.Json;
using Lineup.Core.Checking;
using Lineup.Core.Files.Json;
using Lineup.Core.Files.OrderLists;
using Lineup.Core.Kinds;
using Lineup.Core.Model;
using Lineup.Core.Solving.Runs;

namespace Lineup.Core.Replanning;

/// <summary>What events did to a line.</summary>
/// <param name="State">With a new version, unless they told nothing new.</param>
/// <param name="SetAside">Those that could not apply.</param>
/// <param name="ListNotes">What an order list among them took for granted.</param>
internal sealed record Applied(LineState State, SetAside[] SetAside, IReadOnlyList<string>? ListNotes);

/// <summary>The steps of a line's life, as functions from one state to the next. Each makes at most one version.</summary>
internal static class Replanner
{
    /// <param name="instance">The line and its first orders.</param>
    /// <param name="settings">How to replan it.</param>
    /// <param name="replaced">The last version of a line of the same name.</param>
    /// <exception cref="InputException">The instance cannot be a line, or the options do not fit it.</exception>
    /// <exception cref="NoFeasibleSequenceException">A short search finds no sequence without a forbidden pair.</exception>
    public static LineState Register(Instance instance, LineSettings settings, PlanVersion? replaced = null) =>
        QuickPlan.First(Blank(instance, settings) with { Plan = replaced!, IsNew = true }, instance);

    /// <summary>A line that is working to a given schedule.</summary>
    /// <exception cref="InputException">The instance cannot be a line, or the schedule is not valid for it.</exception>
    public static LineState Resume(Instance instance, Result result, LineSettings settings, int version = 1,
        DateTimeOffset? now = null)
    {
        var state = Blank(instance, settings);
        if (ResultCheck.Schedule(instance, result) is [_, ..] broken)
        {
            throw new InputException([.. broken.Select(violation =>
                new InputError(violation.Rule, "result", $"{violation.Message} Give a valid schedule."))]);
        }
        var course = Course.Of(result);
        var laid = Course.Lay(instance, course);
        var plan = new PlanVersion(version, PlanVersion.Searched, now, [], instance.Source, laid,
            Changes.Between(laid, laid, [], Folded.Nothing, 0));
        return state with { Course = course, Plan = plan, Now = now, Facts = Facts.ShownIn(course) };
    }

    /// <summary>
    /// Applies events that have not been applied before, and makes the quick plan. It does not fail on any of them.
    /// </summary>
    /// <param name="state">The line.</param>
    /// <param name="events">In any order.</param>
    /// <param name="willSearch">A search's result is still to come, so the frozen part must keep up with the time even without
    /// news.</param>
    public static Applied Apply(LineState state, IEnumerable<LineEvent> events, bool willSearch = false)
    {
        var intake = new Intake(state, events);
        var (best, refused) = (state, Array.Empty<SetAside>());
        List<Word> accepted = [];
        if (intake.Words.Count > 0)
            Accept([.. intake.Words]);
        var ledger = best.Ledger with { LastListAt = intake.LastListAt };
        return new Applied(best with { Ledger = ledger },
            [.. intake.SetAside.Concat(refused).OrderBy(each => each.Time)], intake.ListNotes);

        // All words together, as a rule. Otherwise halving finds those that the others can do without.
        void Accept(Word[] words)
        {
            try
            {
                var update = new Update(state, [.. accepted, .. words], intake.Now);
                var hasMovedOn = update.State.Cut.Fixed != state.Cut.Fixed || update.State.Cut.Now > Math.Max(0, state.Cut.Now);
                var replans = update.IsNews || update.Folded.Jobs.Length > 0 || (willSearch && hasMovedOn);
                best = replans ? QuickPlan.After(update) : state with { Now = intake.Now, Ledger = update.State.Ledger };
                refused = [.. update.SetAside];
                accepted.AddRange(words);
            }
            catch (Exception failure) when (failure is not OutOfMemoryException)
            {
                if (words is [var word])
                    intake.SetAside.Add(word.Refused(CodeOf(failure), failure.Message));
                else
                    Array.ForEach([words[..(words.Length / 2)], words[(words.Length / 2)..]], Accept);
            }
        }
    }

    /// <summary>The instance that a search for a better version solves, and its start; null if there can be none.</summary>
    public static (Instance Instance, Result? Start)? SearchFor(LineState state)
    {
        if (state.Plan.Result.Status == Result.Optimal || state.Cut.Fixed == state.Course.Length)
            return null;
        var remainder = new Remainder(state, state.Book.Whole());
        var plan = remainder.Pricer.Allocate(remainder.OrderOf(state.Plan.Result.Sequence),
            QuickPlan.BudgetFor(state.Settings).Part(0.2));
        return (remainder.Rest, plan.Violation == 0 ? remainder.Lay(plan) : null);
    }

    /// <summary>
    /// Takes from a search what is worth its moves. The version stays if there is neither a gain nor a better bound.
    /// </summary>
    /// <param name="state">The line.</param>
    /// <param name="found">The search's result.</param>
    /// <param name="isCurrent">Whether it was for this very state. Otherwise only its order is of use.</param>
    public static LineState Improve(LineState state, Result found, bool isCurrent) =>
        new Improvement(state, found, isCurrent).Run();

    /// <summary>Records what keeps an instance from being a line.</summary>
    public static void Check(Instance instance, SolveOptions options, Faults faults)
    {
        if (KindReplanning.Of(instance.Definition) is null)
        {
            var kinds = Wording.List([.. KindRegistry.All.Where(kind => KindReplanning.Of(kind) is not null).Select(kind => kind.Name)]);
            faults.Add("not-a-line", "kind", $"Found {Wording.Quote(instance.Kind)}, which is not replanned. Use one of: {kinds}.");
        }
        if (instance.Problem.Orders.Clock is null)
        {
            faults.Add("needs-start", "start",
                "Found nothing, but events need a clock. Add \"start\", such as \"2027-03-15T06:00:00+01:00\".");
        }
        KindReplanning.Of(instance.Definition)?.Admit(instance, faults);
        faults.Collect(() => new Run(instance, options));
    }

    /// <summary>Parts a line file's settings for order lists from the instance, which may come without jobs.</summary>
    public static (Instance Instance, Dictionary<string, JsonElement> ListSettings) ReadLineFile(JsonElement file)
    {
        if (file.ValueKind != JsonValueKind.Object)
            return (Instance.Read(file), []);
        var faults = new Faults();
        _ = new LineFile(file, faults);
        var fields = new Field(file, faults).Entries().ToDictionary(each => each.Name, each => each.Field.Value);
        var settings = fields.Where(each => LineFile.OwnFields.Contains(each.Key)).ToDictionary();
        fields.TryAdd("jobs", JsonElement.Parse("[]"));
        var others = fields.Where(each => !settings.ContainsKey(each.Key)).ToDictionary();
        var instance = faults.Collect(() => Instance.Read(JsonSerializer.SerializeToElement(others, LineJson.Options)));
        faults.ThrowIfAny();
        return (instance!, settings);
    }

    private static LineState Blank(Instance instance, LineSettings settings)
    {
        var faults = new Faults();
        Check(instance, settings.Options, faults);
        faults.ThrowIfAny();
        var book = LineBook.Of(instance);
        return new LineState { Settings = settings, Book = book, Cut = new Cut(0, book.Pinned, 0) };
    }

    private static string CodeOf(Exception failure) => failure switch
    {
        InputException refused => refused.Errors[0].Code,
        NoFeasibleSequenceException => "no-feasible-sequence",
        _ => "internal",
    };
}
