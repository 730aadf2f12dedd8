;; What a person does in Emacs. It prints what they see, a line for each step.  -*- lexical-binding: t -*-

(require 'tuareg)
(require 'lsp-mode)
(setq lsp-auto-guess-root t
      lsp-enable-snippet nil
      lsp-restart 'ignore
      lsp-session-file (expand-file-name "lsp-session"))

(defun await (what found)
  (let ((end (+ (float-time) 90)) value)
    (while (not (setq value (funcall found)))
      (when (> (float-time) end) (error "No %s came" what))
      (accept-process-output nil 0.05))
    value))

(defun say (text) (princ (concat text "\n")))

(find-file "count.ml")
(tuareg-mode)
(lsp)
(say (lsp:diagnostic-message (car (await "failure" #'lsp--get-buffer-diagnostics))))

(search-forward "> n)")
(replace-match ">= n)")
(lsp--flush-delayed-changes)
(await "all-clear" (lambda () (null (lsp--get-buffer-diagnostics))))
(dolist (lens (await "mark" (lambda ()
                              (append (lsp-request "textDocument/codeLens"
                                                   (list :textDocument (lsp--text-document-identifier)))
                                      nil))))
  (say (substring (lsp:command-title (lsp:code-lens-command? lens)) 2)))
(kill-emacs 0)
