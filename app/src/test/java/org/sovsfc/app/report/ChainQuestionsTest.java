package org.sovsfc.app.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sovsfc.app.simulation.Square.chain;

import com.google.gson.JsonParser;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sovsfc.api.WhatIfQuestion;
import org.sovsfc.api.WhatIfResult;
import org.sovsfc.app.simulation.Square;
import org.sovsfc.app.store.StateSnapshot;
import org.sovsfc.engine.explain.Explainer;
import org.sovsfc.engine.model.Scenario;
import org.sovsfc.engine.questions.AnswerJson;
import org.sovsfc.engine.solve.SolverOptions;
import org.sovsfc.engine.whatif.WhatIf;

/** The API's answers have the same fields as the planner's. */
class ChainQuestionsTest {
    private static final SolverOptions OPTIONS = SolverOptions.builder().threads(1).timeLimitSeconds(600).build();

    private final Square square = new Square();

    @BeforeEach
    void admitSomeAndRejectOthers() {
        square.add(chain("free", 10, "1"));
        square.add(chain("tied", 10, "2").processIn(Set.of("ch")));
        square.add(chain("bulk", 150, "3"));
        square.add(chain("hurried", 1, "4").maxLatencyMs(0.5));
        square.add(chain("barred", 1, "5").avoid(Set.of("ch", "de")));
    }

    @Test
    void whatIf() {
        Scenario live = LiveScenario.solvable(square.rig.decider().snapshot());
        List<WhatIfQuestion> questions = List.of(WhatIfQuestion.lose().switches("zurich").build(),
                WhatIfQuestion.SINGLE_FAILURES, WhatIfQuestion.SOVEREIGNTY, WhatIfQuestion.CAPACITY);
        for (WhatIfQuestion question : questions) {
            WhatIfResult result = ChainQuestions.whatIf(live, question, OPTIONS);
            assertThat(JsonParser.parseString(result.toJson())).isEqualTo(JsonParser.parseString(
                    AnswerJson.write(question.toEngine(live.network(), WhatIf.class).run(live, OPTIONS)).toString()));
            assertThat(List.of(result.loss(), result.singleFailures(), result.sovereignty(), result.capacity())
                    .get(questions.indexOf(question))).isPresent();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"free", "bulk", "hurried", "barred"})
    void explanations(String id) {
        StateSnapshot snapshot = square.rig.decider().snapshot();
        assertThat(ChainQuestions.explain(snapshot, square.get(id), OPTIONS).toJson()).satisfies(json ->
                assertThat(JsonParser.parseString(json)).isEqualTo(JsonParser.parseString(AnswerJson.write(
                        Explainer.explain(LiveScenario.solvable(snapshot), id, OPTIONS)).toString())));
    }
}
