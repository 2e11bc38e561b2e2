using System.Numerics.Tensors;
using JointThReg.Draws;
using JointThReg.Likelihood;
using JointThReg.Model.Event;
using JointThReg.Model.Parameters;
using JointThReg.Numerics;

namespace JointThReg.Sampling;

/// <summary>Summarises the subjects' values over one chain, in memory that does not grow with its length.</summary>
internal sealed class SubjectRecorder
{
    /// <summary>
    /// Neighbouring draws add little, and recovering the subjects costs several gradients. It must not depend on the run's
    /// length, which --resume may change: earlier draws would then weigh more than later ones.
    /// </summary>
    private const int Stride = 3;

    private const long StoreBytes = 32 << 20;
    private const int StoreDraws = 2000;
    private const int ImputedBytes = 4 << 20;
    private const int FewestImputedDraws = 512;

    private readonly JointModel _model;
    private readonly long _seed;
    private readonly int _chain;

    private readonly int[] _censored;
    private readonly SubjectRecovery _recovery;
    private readonly double[] _values;
    private readonly double[] _mean;
    private readonly double[] _squares;
    private readonly int[] _finite;
    private readonly ThinnedList<SubjectDraw> _store;
    private readonly ThinnedList<float[]> _imputed;

    /// <summary>By subject, then marker term; empty where there is an event.</summary>
    private readonly double[] _termSums;
    private int _count;
    private int _stride = Stride;

    public SubjectRecorder(JointModel model, SamplingOptions options, int chain)
    {
        (_model, _seed, _chain, _recovery) = (model, options.Seed, chain, new(model));

        _censored =
        [
            .. Enumerable
                .Range(0, model.Cohort.Subjects.Count)
                .Where(i =>
                    model.Shape.ModelsEvent
                    && model.Cohort.Subjects[i] is { HadEvent: false } or { Lower: not null }
                ),
        ];
        var length = model.Cohort.Subjects.Count * model.Shape.Subject.Width;
        (_values, _mean, _squares, _finite) = (
            new double[length],
            new double[length],
            new double[length],
            new int[_censored.Length]
        );
        _store = new(
            Math.Max(1, (int)Math.Min(StoreDraws, StoreBytes / sizeof(float) / length) / options.Chains)
        );
        _termSums = new double[
            model.Shape.ModelsEvent ? 0 : model.Cohort.Subjects.Count * model.Shape.Terms.Count
        ];
        // Each draw's array also has a header, worth about eight values.
        var imputed = Math.Max(FewestImputedDraws, ImputedBytes / sizeof(float) / (_censored.Length + 8));
        _imputed = new(Math.Max(2, imputed / options.Chains));
    }

    public static SubjectPosterior Pool(IReadOnlyList<SubjectRecorder> chains)
    {
        var (model, width) = (chains[0]._model, chains[0]._model.Shape.Subject.Width);
        var subjects = model.Cohort.Subjects;
        var count = chains.Sum(chain => chain._count);
        var mean = PerSubject(j => chains.Sum(chain => chain._count * chain._mean[j]) / count);
        var sd = PerSubject(j =>
            Math.Sqrt(
                chains.Sum(chain =>
                    chain._squares[j]
                    + chain._count * Math.Pow(chain._mean[j] - mean[j / width][j % width], 2)
                ) / (count - 1)
            )
        );

        var (median, share) = (
            subjects.Select(subject => subject.Time).ToArray(),
            subjects.Select(_ => 1.0).ToArray()
        );
        var imputed = chains.SelectMany(chain => chain._imputed.Items).ToArray();
        foreach (var (c, subject) in chains[0]._censored.Index())
        {
            var times = Array.ConvertAll(imputed, draw => (double)draw[c]);
            Array.Sort(times);
            median[subject] = Math.Clamp(
                Quantile.OfSorted(times, 0.5),
                subjects[subject].Lower ?? subjects[subject].Time,
                subjects[subject].HadEvent ? subjects[subject].Time : double.PositiveInfinity
            );
            share[subject] = (double)chains.Sum(chain => chain._finite[c]) / count;
        }
        return new(
            model.Shape.Subject.Quantities,
            mean,
            sd,
            median,
            share,
            [.. chains.SelectMany(chain => chain._store.Items)]
        )
        {
            TermMeans =
            [
                .. chains[0]._termSums.Select((_, j) => chains.Sum(chain => chain._termSums[j]) / count),
            ],
        };

        double[][] PerSubject(Func<int, double> value) =>
            [
                .. subjects.Select(
                    (_, i) =>
                        Enumerable
                            .Range(i * width, model.Shape.Subject.Quantities.Count)
                            .Select(value)
                            .ToArray()
                ),
            ];
    }

    public bool Wants(int draw) => draw % _stride == 0;

    public void Add(int draw, double[] position, Population population)
    {
        if (!Wants(draw))
            return;
        _recovery.Draw(position, new SeededRandom(_seed, RandomStream.Subjects, _chain, draw), _values);
        var share = 1.0 / ++_count;
        for (var j = 0; j < _values.Length; j++)
        {
            var gap = _values[j] - _mean[j];
            _mean[j] += share * gap;
            _squares[j] += (1 - share) * gap * gap;
        }
        for (var c = 0; c < _censored.Length; c++)
            _finite[c] += double.IsFinite(EventTime(_censored[c])) ? 1 : 0;

        if (_termSums.Length > 0)
            AddTerms(population);
        _imputed.Offer(() => Array.ConvertAll(_censored, subject => (float)EventTime(subject)));
        _store.Offer(() =>
        {
            var values = new float[_values.Length];
            TensorPrimitives.ConvertTruncating<double, float>(_values, values);
            return new(_chain, draw, values);
        });
    }

    /// <param name="draws">How many the chain has.</param>
    public void SaveOrRestore(StateFile file, int draws)
    {
        file.Field(ref _count);
        // A checkpoint of jthr 0.1.0 can have a shorter stride, which its chain then keeps.
        _stride =
            _count == (draws + Stride - 1) / Stride ? Stride
            : _count == draws ? 1
            : 2;
        file.Fill(_mean);
        file.Fill(_squares);
        file.Fill(_finite);
        file.Fill(_termSums);
        _store.SaveOrRestore(file, new(_chain, 0, []), draw =>
            new(_chain, file.Value(draw.Draw), file.Array(draw.Values))
        );
        _imputed.SaveOrRestore(file, [], file.Array);
    }

    private void AddTerms(Population population)
    {
        var row = _model.Shape.Subject;
        foreach (var (k, term) in row.Terms.Index())
        {
            var (q, own) = (term.Source, row.Markers[term.Source]);
            for (var i = 0; i < _model.Cohort.Subjects.Count; i++)
                _termSums[i * row.Terms.Count + k] +=
                    term.Kind == TermKind.Variability
                        ? (Math.Log(Value(i, own.VariancePlace)) - population.Gamma[q]) / population.Psi[q]
                        : Value(i, own.EffectPlaces[term.Index]) / population.Sigma[q][term.Index];
        }
    }

    private double Value(int subject, int place) => _values[subject * _model.Shape.Subject.Width + place];

    private double EventTime(int subject) => Value(subject, _model.Shape.Subject.TimePlace);
}
