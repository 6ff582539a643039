//! The whole result of the paper's method.

use super::{answer::Answer, ground::OnGround, report::Report};
use crate::{formats::Bytes, geo::Position, message::Message, study::notice::Notice};

pub struct Outcome {
    pub answer: Answer,
    pub report: Report,
    pub notices: Vec<Notice>,
    /// The file that the data came from, if it is at hand.
    pub file: Option<Bytes>,
    ground_line: Option<Vec<Position>>,
}

impl Outcome {
    pub fn new(answer: Answer, ground: Option<OnGround>, file: Option<Bytes>) -> Self {
        let about_ground = ground.as_ref().and_then(|ground| ground.notice(&answer));
        let notices: Vec<_> = answer.notices().chain(about_ground).collect();
        let figures = ground.as_ref().map(|ground| ground.figures);
        let (ground_line, control) =
            ground.map_or((None, None), |ground| (ground.line, ground.control));
        let about_data = answer.instance.reported_notices().iter();
        let messages = about_data.chain(notices.iter().map(|notice| &notice.message));
        let report = Report {
            best: answer.best(),
            front: answer.front(),
            exact: answer.exact,
            counts: answer.solved.counts,
            ground: figures,
            control,
            notices: messages.map(Message::with_flags).collect(),
        };
        Self { answer, report, notices, file, ground_line }
    }

    /// The chosen route, unrolled: on the ground where that is known, else from node to node.
    pub fn line(&self) -> Vec<Position> {
        self.ground_line.clone().unwrap_or_else(|| self.answer.instance.line(&self.answer.route))
    }
}
